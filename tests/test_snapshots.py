"""A copy stands in for a build only where nobody could tell them apart."""

from datetime import timedelta
from unittest import mock

import pytest
from django.conf import settings
from django.core import mail
from django.db import transaction

from accounts.people.actions import update_person
from compliance.verification.checks import problems
from core import clock
from core.files.storage import keep_file, read_file, write_file
from tests.support.cast import person
from tests.support.reports import issued_rating
from tests.support.snapshots import built_once, table_rows


@pytest.fixture
def builds():
    return []


@pytest.fixture
def build(builds):
    @built_once
    def build(cast, name="Renamed"):
        builds.append(name)
        update_person(cast.administrator, cast.lead, name=name)
        mail.send_mail(name, "", None, ["lead@example.com"])
        return keep_file(cast.lead, write_file("note.txt", b"Invented"))

    return build


def rows_left_by(build, cast):
    with transaction.atomic():
        build(cast)
        rows = {model: set(found) for model, found in table_rows().items()}
        transaction.set_rollback(True)
    return rows


def test_a_copy_has_the_rows_files_and_mail_of_the_build(cast, build, builds, settings, tmp_path):
    built = rows_left_by(build, cast)
    settings.MEDIA_ROOT = tmp_path
    assert rows_left_by(build, cast) == built
    assert read_file(build(cast)) == b"Invented"
    assert [message.subject for message in mail.outbox] == ["Renamed"] * 3
    assert len(builds) == 1


def test_a_copy_verifies_though_an_earlier_test_spoiled_its_file(cast):
    with transaction.atomic():
        (settings.MEDIA_ROOT / issued_rating(cast).reports.get().file.path).write_bytes(b"Spoiled")
        transaction.set_rollback(True)
    assert issued_rating(cast).pk != issued_rating(cast).pk
    assert list(problems()) == []


def test_any_other_start_builds_afresh(cast, build, builds, settings):
    rows_left_by(build, cast)
    rows_left_by(build, cast)
    assert len(builds) == 1
    rows_left_by(lambda cast: build(cast, "Argued"), cast)
    with clock.travel_to(clock.now() + timedelta(minutes=1)):
        rows_left_by(build, cast)
    settings.EMAIL_HOST = "mail.invalid"
    rows_left_by(build, cast)
    cast.lead = cast.second
    rows_left_by(build, cast)
    person("newcomer")
    rows_left_by(build, cast)
    assert len(builds) == 6


def test_patched_code_builds_afresh(cast, build, builds, monkeypatch):
    rows_left_by(build, cast)
    monkeypatch.setattr(mail, "send_mail", lambda *_: None)
    rows_left_by(build, cast)
    assert len(builds) == 2


def test_mocked_code_builds_afresh_and_leaves_no_copy(cast, build, builds):
    with mock.patch.object(mail, "send_mail"):
        rows_left_by(build, cast)
    rows_left_by(build, cast)
    rows_left_by(build, cast)
    assert (len(builds), len(mail.outbox)) == (2, 2)
    with mock.patch.object(mail, "send_mail") as sent:
        rows_left_by(build, cast)
    sent.assert_called_once()
