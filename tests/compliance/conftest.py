import pytest

from tests.support.reports import stand_in_renderer


@pytest.fixture
def desk(cast, client_of):
    """Compliance's client. Minutes are rendered by the stand-in."""
    with stand_in_renderer():
        yield client_of(cast.compliance)
