import gc
from io import BytesIO

import pytest
from django.db import connection
from django.db.backends.base.operations import BaseDatabaseOperations
from django.utils import translation
from hypothesis import HealthCheck, settings
from pypdf import PdfReader

from tests.support import needs

pytest_plugins = [
    "pytester",
    "tests.support.suites",
    "tests.support.snapshots",
    "tests.support.cast",
    "tests.support.browser",
    "tests.support.processes",
]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _flush_past_the_guards():
    """Django empties the tables after a transactional test, which the guards would refuse."""
    from core.audit.guards import install_guards, remove_guards

    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(self, sql):
        remove_guards(self.connection)
        flush(self, sql)
        install_guards(self.connection)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded)
        yield


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def pytest_collection_finish():
    """Spare the garbage collector its walks through everything that has been imported."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_runtest_setup(item):
    if item.get_closest_marker("postgresql") and connection.vendor != "postgresql":
        pytest.skip("runs in the PostgreSQL pass: set DATABASE_URL")


@pytest.fixture
def shared():
    """Test data kept outside the project, in a folder `shared` beside it."""
    return needs.shared_folder()


@pytest.fixture
def pages_of():
    """The text layer of each page of a PDF, without white space."""
    return lambda pdf: ["".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
