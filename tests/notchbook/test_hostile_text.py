"""Markup and formulas in every text field, against pages, PDFs, mail and exports."""

import csv
import io
import logging
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core import mail
from pypdf import PdfReader

from core.files.storage import read_file
from notchbook.paths import PACKAGES
from reports.document.minutes import render_minutes
from reports.issuing.approval import drop_correction
from tests.support.addresses import addresses, people_of
from tests.support.busy_agency import busy_agency
from tests.support.reports import correct
from tests.support.snapshots import built_once

MARK = "<xss>"
# Columns that the software fills, or whose form admits no markup.
NOT_TYPED = """
    event subject_type sealed_fields sealed_digest previous_hash hash sha256 definition_sha256 path kind key
    payload result password username email report_prefix number counts rows grade ground figures unconfirmed
    recommended_grade values assumptions indicative_grade standalone_grade model_grade item answers
    voter_ids rules material_ids substitutes credit_code code returned_because snapshot stamp
    methodologies.Approval.name accounts.ApiToken.scopes accounts.ApiToken.ending
    methodologies.ImpactTest.uncovered ratings.StressTest.shocks
    ratings.Chapter.digest ratings.CarriedPassage.fingerprint ratings.Comment.place ratings.Comment.passage
    accounts.Agency.colour ratings.Categorisation.category ratings.Waiver.category
    ratings.Issuer.initials ratings.Bond.issue_amount ratings.Bond.coupon ratings.UsualTeam.methodology
    ratings.Assignment.team ratings.Assignment.reviewers ratings.DeliveredCompany.candidates
    ratings.IssuerStatements.fingerprint ratings.Prompt.statements ratings.Prompt.findings
    ratings.FrozenScenario.statements ratings.FrozenScenario.results
    ratings.Revision.flags reports.Certificate.chain reports.SigningKey.encrypted
"""
# Only release 1.0.0 wrote the first two. The third is raw OCR, which pages show as an import's captions.
NOT_TYPED += "reports.Approval.text reports.Draft.text importing.UploadedFile.recognised"

# Keys of rows, and a provider's id. The tests of single sign-on try its names, which need a provider.
NOT_TYPED += " compliance.Disclosure.items compliance.Disclosure.issuers compliance.Mark.accepted"
NOT_TYPED += " accounts.Identity.subject accounts.Identity.name"


def hostile(label):
    return f"=1+1 {label}\"'><xss>{{{{7*7}}}}%(x)s</title></textarea>"


@built_once
def hostile_agency(cast):
    return busy_agency(cast, hostile)


@pytest.fixture
def world(cast, settings, caplog):
    caplog.set_level(logging.ERROR, "django.request")
    settings.EMAIL_HOST = "localhost"
    return hostile_agency(cast)


def test_every_text_column_is_tried(world):
    ours = [model for model in apps.get_models() if model.__module__.split(".")[0] in PACKAGES]
    untried = [
        f"{model._meta.label}.{field.name}"
        for model in ours
        for field in model._meta.concrete_fields
        if field.get_internal_type() in ("CharField", "TextField", "JSONField")
        and not field.choices
        and {field.name, str(field)}.isdisjoint(NOT_TYPED.split())
        and not any("xss" in str(value) for value in model.objects.values_list(field.name, flat=True))
    ]
    assert not untried, "\n".join(untried)


@pytest.mark.long
def test_pages_exports_headers_and_mail_keep_it_as_text(world, attempt):
    people, escaped, sheets = people_of(world), 0, 0
    for address in addresses(world):
        for part in sorted(
            address.allowed & {"analyst", "member", "compliance", "methodologist", "administrator"}
        ):
            with attempt(people[part], "get", address.url, {"q": hostile("")[:4], "stage": "all"}) as answer:
                kind, body = answer.get("Content-Type", ""), answer.getvalue()
            assert answer.status_code < 500, (address, part)
            assert MARK not in answer.get("Content-Disposition", "")
            if kind.startswith("text/html"):
                assert MARK not in body.decode(), (address, part)
                escaped += b"&lt;xss&gt;" in body
            elif "spreadsheetml" in kind:
                with ZipFile(io.BytesIO(body)) as book:
                    assert not [name for name in book.namelist() if b"<f>" in book.read(name)], address
                sheets += 1
            elif kind.startswith("text/csv"):
                cells = [cell for row in csv.reader(io.StringIO(body.decode("utf-8-sig"))) for cell in row]
                assert [cell for cell in cells if MARK in cell]
                assert not [cell for cell in cells if cell.startswith("=")]
    assert escaped > 100
    assert sheets > 4
    assert mail.outbox
    assert {message.message().get_content_type() for message in mail.outbox} == {"text/plain"}
    assert not [message for message in mail.outbox if "issued name" in message.subject + message.body]


def test_reports_and_minutes_print_it(world):
    drop_correction(world.cast.lead, world.issued)
    report = correct(
        world.cast, world.issued, hostile("why"), render=True, text={"concerns": hostile("worry")}
    )
    for pdf, labels in [
        (
            read_file(report.file),
            ["issued name", "opinion", "worry", "override reason", "bond", "adjustment", "why"],
        ),
        (render_minutes(world.issued, "en"), ["issued name_en", "dissent", "minutes", "override reason"]),
    ]:
        text = "".join("".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())
        assert [label for label in labels if "".join(hostile(label).split()) not in text] == []
