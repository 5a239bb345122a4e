"""SQLite takes a NUL or a lone surrogate, and PostgreSQL does not. Neither may reach a row."""

import json
from zipfile import ZipFile

import pytest
from django.db import connection

from core.models import AuditEntry, Job
from core.refusals import Refusal
from notchbook.backups import BackupError, write_backup
from notchbook.backups.mending import mended
from ratings.issuers.actions import create_issuer
from ratings.models import Revision
from ratings.statements.models import RememberedCaption, Upload
from ratings.statements.reader.formats import read_sheets
from ratings.statements.uploads.actions import apply_upload, hold_files, read_for
from ratings.statements.uploads.remembered_captions import remember_caption
from tests.support import statements
from tests.support.cast import started_rating
from tests.support.worksheets import worksheet_of

on_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="only SQLite could store it")


@pytest.mark.parametrize("written", [statements.as_xls, statements.as_xlsx])
def test_an_imported_nul_is_shown_and_stored_as_a_sign(cast, written):
    rating = started_rating(cast)
    rows = [*statements.table(), ["虚构\0科目", 1, 2, 3, 4]]
    sources = [written(rows)]
    upload = hold_files(cast.lead, rating, sources, {}, read_for(rating, sources, {}))
    (unused,) = (one for one in upload.reading.unused if one.caption.startswith("虚构"))
    remember_caption(cast.lead, unused, rating.version.definition.items["restricted_cash"])
    assert RememberedCaption.objects.get().caption == "虚构␀科目"
    upload = hold_files(cast.lead, rating, sources, {}, read_for(rating, sources, {}))
    assert "\\u0000" not in json.dumps(Upload.objects.get().stored_reading)
    apply_upload(cast.lead, upload, worksheet_of(rating).save_count, upload.reading.figures)
    assert worksheet_of(rating).origins["2024"]["restricted_cash"]["caption"] == "虚构␀科目"


def test_a_nul_between_digits_does_not_join_them():
    (sheet,) = read_sheets(statements.as_xls([["12\x0034"]]))
    assert sheet.rows == [["12␀34"]]


@pytest.mark.parametrize(("character", "code", "sign"), [("\0", "0000", "␀"), ("\ud800", "D800", "\ufffd")])
def test_no_row_is_saved_with_one(cast, character, code, sign):
    with pytest.raises(Refusal, match=rf"invisible character \(U\+{code}\)"):
        create_issuer(cast.lead, name="虚构公司", industry=f"a{character}")
    job = Job.objects.create(kind="mail", key="1", payload={f"a{character}": [f"b{character}", 1]})
    assert Job.objects.get(pk=job.pk).payload == {f"a{sign}": [f"b{sign}", 1]}


@on_sqlite
def test_a_caption_that_was_remembered_with_a_nul_still_matches(cast):
    old = RememberedCaption(
        key="虚构\0科目", caption="虚构\0科目", item="restricted_cash", confirmed_by=cast.lead
    )
    RememberedCaption.objects.bulk_create([old])
    sources = [statements.as_xls([*statements.table(), ["虚构\0科目", 1, 2, 3, 4]])]
    assert "restricted_cash" in {one.item for one in read_for(started_rating(cast), sources, {}).figures}


@on_sqlite
def test_a_surrogate_that_is_already_stored_does_not_stop_a_backup(transactional_db, tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path / "files"
    Job.objects.bulk_create([Job(kind="mail", key="1", payload={"text": "虚\ud800"})])
    write_backup(tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as archive:
        assert {"text": "虚\ud800"} in json.loads(archive.read("tables/accounts.job.jsonl").decode())


@pytest.mark.parametrize(
    ("model", "row", "place"),
    [
        (AuditEntry, {"sequence": 7, "actor_name": "a\0"}, r"accounts.auditentry #7 \(actor_name\)"),
        (Revision, {"id": 3, "origins": {"a": "\0"}, "text": {"b": "␀"}}, r"ratings.revision #3 \(origins\)"),
    ],
)
def test_a_restore_names_the_place_where_a_sign_would_break_the_seal(model, row, place):
    with pytest.raises(BackupError, match=place):
        mended(model, row, print)
