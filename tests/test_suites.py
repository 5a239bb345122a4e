"""Every test is in exactly one of the two suites, and the switch chooses between them."""

import pytest

SAMPLES = """
import pytest

@pytest.fixture
def db(): pass
@pytest.fixture
def chromium(): pass
@pytest.fixture
def page_of(chromium, db): pass
@pytest.fixture
def fresh(): pass
@pytest.fixture
def shared(): pass

def test_plain(): pass
def test_rows(db): pass
def test_page(page_of): pass
def test_server(fresh): pass
def test_files(shared): pass
@pytest.mark.long
def test_marked(): pass
@pytest.mark.postgresql
def test_race(page_of): pass
"""


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], "plain rows"),
        (["--long"], "page server files marked race"),
        (["--all"], "plain rows page server files marked race"),
        (["test_samples.py"], "plain rows page server files marked race"),
        (["-k", "page"], "page"),
        (["-m", "database"], "rows server race"),
    ],
)
def test_the_switch_selects(pytester, monkeypatch, arguments, expected):
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    pytester.makepyfile(test_samples=SAMPLES)
    run = pytester.inline_run("--collect-only", "-p", "tests.support.suites", *arguments)
    items = run.getcall("pytest_collection_finish").session.items
    assert [item.name.removeprefix("test_") for item in items] == expected.split()
