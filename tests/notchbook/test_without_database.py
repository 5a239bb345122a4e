"""Some commands are for a laptop or a regulator's machine, which has no agency on it."""

import json

import pytest

from compliance.packs.writing import write_pack
from methodologies.engine import shipped_sources
from tests.support.processes import Installation, free_port
from tests.support.reports import issued_rating
from tests.support.statements import as_text, table
from tests.support.worksheets import example_case

pytestmark = pytest.mark.processes


@pytest.fixture
def laptop(tmp_path):
    (tmp_path / "not-a-folder").touch()
    nobody_listens = f"postgres://127.0.0.1:{free_port()}/none"
    return Installation(tmp_path, tmp_path / "not-a-folder" / "data", DATABASE_URL=nobody_listens)


def test_rate(laptop, tmp_path):
    (case := tmp_path / "case.json").write_text(json.dumps(example_case(), default=str))
    assert "pengyuan-corporate" in laptop.manage("rate", case, "--json")


def test_read_statements(laptop, tmp_path):
    source = as_text(table())
    (path := tmp_path / source.name).write_bytes(source.content)
    assert "total_assets" in laptop.manage("read_statements", path, "--json", "--unit=元")


def test_check_methodology(laptop, tmp_path):
    (definition := tmp_path / "definition.yaml").write_text(shipped_sources()["pengyuan-corporate"], "utf-8")
    assert ": ok" in laptop.manage("check_methodology", definition)


def test_verify_a_pack(laptop, cast, tmp_path):
    (pack := tmp_path / "pack.zip").write_bytes(write_pack(cast.compliance, issued_rating(cast)))
    assert "no problem" in laptop.manage("verify", pack)


def test_a_command_that_needs_the_database_says_so(laptop):
    assert "The database cannot be opened" in laptop.manage("backup", status=1)
