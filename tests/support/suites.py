"""Sort each test into the quick or the long suite by what it uses, and choose the suite to run."""

import pytest

# A test that uses any of these fixtures or markers gets the marker. Later rows see what earlier ones added.
IMPLIED_MARKERS = {
    "browser": {"chromium"},
    "processes": {"fresh", "site"},
    "long": {"browser", "processes", "shared"},
    "database": {"postgresql", "processes"},
}
DATABASE_USES = {"db", "transactional_db", "django_db"}


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the quick tests and the long ones")
    parser.addoption("--long", action="store_true", help="run only the long tests")


def pytest_itemcollected(item):
    uses = {*item.fixturenames, *(marker.name for marker in item.iter_markers())}
    for marker, causes in IMPLIED_MARKERS.items():
        if uses & causes:
            uses.add(marker)
            item.add_marker(marker)
    # What a browser does is the same on either database.
    if uses & DATABASE_USES and "browser" not in uses:
        item.add_marker("database")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    if wants_both_suites(config):
        return
    left_out = [item for item in items if is_long(item) != config.option.long]
    items[:] = [item for item in items if is_long(item) == config.option.long]
    config.hook.pytest_deselected(items=left_out)


def pytest_terminal_summary(config, terminalreporter):
    if not (wants_both_suites(config) or config.option.long):
        terminalreporter.write_line("The long tests were left out. `./run test --all` runs them too.")


def wants_both_suites(config):
    """Whoever names a path, a marker, a keyword or the last failures gets every test that matches."""
    option = config.option
    named = option.file_or_dir or option.markexpr or option.keyword or option.lf
    return option.all or (bool(named) and not option.long)


def is_long(item):
    return item.get_closest_marker("long") is not None
