"""What the benchmarks that need a database or a server share."""

import os
from contextlib import closing, contextmanager
from statistics import quantiles

import django
from django.db import connection
from django.test.utils import setup_databases, teardown_databases


@contextmanager
def throwaway_database():
    """On PostgreSQL it is test_<name>, beside the one in DATABASE_URL."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    databases = setup_databases(verbosity=0, interactive=False)
    try:
        yield connection.settings_dict["NAME"]
    finally:
        teardown_databases(databases, verbosity=0)


@contextmanager
def server(*options, **variables):
    """`manage.py serve`, with the production settings, on the database now in use."""
    from django.conf import settings

    from tests.support.processes import on_this_database

    with closing(on_this_database(settings.DATA_DIR / "logs")) as site:
        site.environment |= variables
        site.serve(*options)
        yield site


def p95(values):
    return quantiles(values, n=20, method="inclusive")[-1]
