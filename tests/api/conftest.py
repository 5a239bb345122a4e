import pytest

from tests.support.api import forget_calls


@pytest.fixture(autouse=True)
def _no_calls_yet():
    forget_calls()
