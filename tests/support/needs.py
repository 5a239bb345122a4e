import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"


def unavailable(reason):
    """Skip on a user's machine. CI provides everything, so there it is a failure."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def shared_folder():
    if not SHARED.is_dir():
        pytest.skip("the outside test data is not beside this checkout")
    return SHARED
