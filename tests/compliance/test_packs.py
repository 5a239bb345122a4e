import json
import os
import subprocess
import sys
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.db import connection
from django.urls import reverse

from committee.voting.ballots import cast_ballot
from compliance.packs.layout import checksums
from compliance.packs.verification import check_pack
from core.audit.guards import remove_guards
from core.files.storage import write_file
from core.files.zips import zipped
from core.models import AuditEntry
from notchbook.paths import ROOT
from ratings.assignments.actions import attach_source_file
from tests.support.cast import started_rating
from tests.support.committee import accepted_rating, appeal, decide, decided_rating, rating_in_vote, review
from tests.support.reports import correct, issue
from tests.support.worksheets import submit

# Made by the first release. Never make it again: every later release must verify it.
FIRST_PACK = Path(__file__).with_name("pack-format-1.zip")
# Written by `python -m tests.backups.make`. The same holds for it.
SECOND_PACK = Path(__file__).with_name("pack-2.0.0.zip")


def unzipped(content):
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack_of(desk, rating):
    return unzipped(desk.get(reverse("compliance:pack", args=[rating.pk])).getvalue())


@pytest.fixture
def check(tmp_path):
    def problems_of(files):
        (path := tmp_path / "pack.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
        return check_pack(path).problems

    return problems_of


@pytest.fixture
def files():
    return unzipped(FIRST_PACK.read_bytes())


def forged(files, name, change):
    """A JSON file changed, with the manifest and the checksums made to fit."""
    content = json.loads(files[name])
    change(content)
    files = files | {name: json.dumps(content).encode()}
    manifest = json.loads(files["manifest.json"])
    manifest["files"][name] = sha256(files[name]).hexdigest()
    files["manifest.json"] = json.dumps(manifest).encode()
    digests = manifest["files"] | {"manifest.json": sha256(files["manifest.json"]).hexdigest()}
    return files | {"SHA256SUMS": checksums(digests)}


def test_a_pack_holds_the_whole_file_and_verifies(cast, desk, check):
    rating = decided_rating(cast, overrides=[("虚构调整", -1, "虚构的理由")])
    appeal(cast, rating)
    attach_source_file(cast.lead, rating, write_file("../虚构报表.xlsx", b"invented"))
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    reports = [issue(cast, rating), correct(cast, rating)]
    files = pack_of(desk, rating)
    assert check(files) == []
    assert [sha256(files[f"reports/{one.number}.pdf"]).hexdigest() for one in reports] == [
        one.file.sha256 for one in reports
    ]
    assert files["sources/2-_虚构报表.xlsx"] == b"invented"
    assert files["methodology/pengyuan-corporate-v1.yaml"].decode() == rating.version.source
    assert files["minutes.pdf"].startswith(b"%PDF")
    assert json.loads(files["revisions/2/case.json"]) == rating.revision.case
    assert len(json.loads(files["reviews.json"])) == 6
    assert [len(held["ballots"]) for held in json.loads(files["ballots.json"])] == [5, 5]
    assert json.loads(files["decisions.json"])[0]["overrides"][0]["reason"] == "虚构的理由"
    *earlier, logged = AuditEntry.objects.filter(rating_id=rating.pk)
    assert [entry["hash"] for entry in json.loads(files["audit/entries.json"])] == [
        one.hash for one in earlier
    ]
    assert (logged.event, logged.actor) == ("file.downloaded", cast.compliance)


@pytest.mark.parametrize("make", [started_rating, rating_in_vote, accepted_rating])
def test_a_rating_at_any_stage_has_a_pack(cast, desk, check, make):
    assert check(pack_of(desk, make(cast))) == []


def test_a_sealed_ballot_stays_sealed(cast, desk):
    rating = rating_in_vote(cast)
    cast_ballot(cast.members[1], rating.rounds.get(), "dissent", "BBB", "A sealed doubt")
    assert [name for name, content in pack_of(desk, rating).items() if b"A sealed doubt" in content] == []


def test_a_lost_source_file_is_named_instead_of_left_out(cast, desk):
    rating = started_rating(cast)
    source = attach_source_file(cast.lead, rating, write_file("lost.txt", b"soon lost"))
    default_storage.delete(source.file.path)
    assert (
        "(lost.txt) cannot be read"
        in desk.get(reverse("compliance:pack", args=[rating.pk]), follow=True).text
    )


def test_any_changed_or_removed_file_fails_by_name(files, check):
    assert check(files) == []
    for name, content in files.items():
        assert name in " ".join(check(files | {name: content + b" "}))
        assert check({other: kept for other, kept in files.items() if other != name}) == [
            f"{name} is missing."
        ]


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize("name", ["sources/more.txt", "folder/", "README.txt", "manifest.json"])
def test_an_added_file_fails_even_under_a_known_name(files, check, name):
    content = BytesIO(FIRST_PACK.read_bytes())
    with ZipFile(content, "a") as archive:
        archive.writestr(name, files.get(name, b"more"))
    assert check(content.getvalue()) == [f"{name} was added."]


@pytest.mark.parametrize(
    ("name", "change", "expected"),
    [
        ("decisions.json", lambda all_: all_[0].update(grade="AAA"), "The final grade AAA is not the model"),
        ("decisions.json", lambda all_: all_[0].update(overrides=[]), "with overrides of 0."),
        ("decisions.json", lambda all_: all_.append(None), "cannot be recomputed"),
        ("revisions/1/revision.json", lambda one: one.update(model_grade="C"), "but C is recorded."),
        ("revisions/1/result.json", lambda one: one.update(values={}), "The recomputed steps differ"),
        ("revisions/1/case.json", lambda one: one.update(judgments={}), "cannot be recomputed"),
    ],
)
def test_the_grade_is_recomputed_whatever_the_manifest_says(files, check, name, change, expected):
    assert expected in " ".join(check(forged(files, name, change)))


def test_what_is_not_a_pack_of_this_format_is_refused(files, check, tmp_path):
    assert "cannot be read" in check(b"not a zip")[0]
    assert "cannot be read" in check_pack(tmp_path / "absent.zip").problems[0]
    for manifest in (b"[]", b"\xff", b"[" * 100_000, b'{"format": 1, "files": 3}'):
        assert "manifest.json cannot be read" in check(files | {"manifest.json": manifest})[0]
    assert "this release does not know" in check(files | {"manifest.json": b'{"format": 99}'})[0]


def test_the_command_verifies_the_first_releases_pack_with_no_database(tmp_path):
    environment = {key: value for key, value in os.environ.items() if key != "DATABASE_URL"}
    environment |= {"NOTCHBOOK_DATA": str(tmp_path), "DJANGO_SETTINGS_MODULE": "notchbook.settings"}
    command = [sys.executable, ROOT / "manage.py", "verify", FIRST_PACK]
    run = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert "Revision 1 recomputes to the model grade" in run.stdout
    assert not list(tmp_path.glob("*.sqlite3"))


def test_the_second_releases_pack_verifies_with_its_scenario(check):
    findings = check_pack(SECOND_PACK)
    assert (findings.problems, len(findings.confirmed)) == ([], 3)  # Its files, its revision, its decision.
    files = unzipped(SECOND_PACK.read_bytes())
    assert check(forged(files, "revisions/1/scenarios/4.json", lambda one: one.update(results={})))


def test_an_altered_revision_can_be_packed_and_fails(cast, desk, check):
    rating = decided_rating(cast)
    connection.check_constraints()
    remove_guards(connection)
    rating.revisions.update(case={})
    assert "cannot be recomputed" in check(pack_of(desk, rating))[0]
