import socket
from datetime import timedelta
from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from accounts.home.waiting import waiting_for
from compliance.verification.checks import problems
from core import clock
from core.files.storage import read_file
from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from core.refusals import Forbidden, Refusal
from reports.issuing import publishing
from reports.issuing.publishing import issuing_job, retry_issue
from reports.models import Certificate, Report, SigningKey
from reports.signing.actions import install_certificate, stop_signing
from tests.support.certificates import signing_file
from tests.support.committee import accepted_rating
from tests.support.pdf_readers import pdfsig
from tests.support.reports import approve, blank_pdf, issue, stand_in_renderer

PASSWORD = "口令 1"
VALID = "Signature is Valid"
CURVE = ("ec", "-pkeyopt", "ec_paramgen_curve:P-256")


@pytest.fixture(scope="module")
def pfx(tmp_path_factory):
    return signing_file(tmp_path_factory.mktemp("certificate"))


def in_days(days):
    return clock.travel_to(timezone.now() + timedelta(days=days))


def failure_to_issue(cast, rating):
    approve(cast, rating)
    with stand_in_renderer():
        run_due_jobs()
    assert not Report.objects.exists()
    job = issuing_job(rating)
    assert job.state == Job.State.FAILED
    return job.error


def test_a_report_is_signed_without_the_network_and_is_known_again(cast, client_of, pfx):
    rating = accepted_rating(cast)
    form = {"file": SimpleUploadedFile("证书.pfx", pfx), "password": PASSWORD}
    page = client_of(cast.administrator).post(reverse("reports:certificate"), form, follow=True).text
    assert "Invented authority" in page
    assert "not the agency" not in page
    with mock.patch.object(socket.socket, "connect", side_effect=AssertionError("a connection")):
        report = issue(cast, rating)
    pdf = read_file(report.file)
    for expected in (VALID, "Total document signed", "虚构评级公司", "ETSI.CAdES.detached"):
        assert expected in pdfsig(pdf)
    assert "Digest Mismatch" in pdfsig(pdf.replace(b"595", b"594", 1))
    upload = {"file": SimpleUploadedFile("report.pdf", pdf)}
    answer = client_of(cast.compliance).post(reverse("compliance:check_report"), upload)
    assert answer.context["report"].certificate == Certificate.objects.get()
    assert list(problems()) == []


def test_neither_the_password_nor_a_bare_key_is_stored(cast, pfx):
    install_certificate(cast.administrator, pfx, PASSWORD)
    assert SigningKey.objects.get().encrypted.startswith("-----BEGIN ENCRYPTED PRIVATE KEY")
    stored = str([list(model.objects.values()) for model in (Certificate, AuditEntry, Job)])
    assert PASSWORD not in stored
    assert "PRIVATE" not in stored


@pytest.mark.parametrize(
    ("options", "keywords", "reason"),
    [
        ((), {"password": "another"}, "password is wrong"),
        ((), {"export": ["-nokeys"]}, "no private key"),
        ((), {"export": ["-nocerts"]}, "no certificate that belongs"),
        ((), {"key": ["rsa:1024"]}, "at least 2,048 bits"),
        ((), {"key": ["ed25519"]}, "must be RSA"),
        ((), {"key": ["sm2"]}, "SM2 is not supported"),
        (("-addext", "keyUsage=keyEncipherment"), {}, "does not allow digital signatures"),
        (("-addext", "extendedKeyUsage=serverAuth,clientAuth"), {}, "for websites"),
    ],
)
def test_a_wrong_certificate_is_refused_with_the_reason(cast, tmp_path, options, keywords, reason):
    with pytest.raises(Refusal, match=reason):
        install_certificate(
            cast.administrator, signing_file(tmp_path, *options, **{"key": CURVE} | keywords), PASSWORD
        )
    assert not Certificate.objects.exists()


def test_another_kind_of_file_and_one_out_of_date_are_refused(cast, pfx):
    for content in (b"", b"-----BEGIN CERTIFICATE-----", pfx[:500], pfx + bytes(200_000)):
        with pytest.raises(Refusal, match="not a whole"):
            install_certificate(cast.administrator, content, PASSWORD)
    for days, reason in [(91, "expired on"), (-1, "not valid until")]:
        with in_days(days), pytest.raises(Refusal, match=reason):
            install_certificate(cast.administrator, pfx, PASSWORD)
    with pytest.raises(Forbidden):
        install_certificate(cast.lead, pfx, PASSWORD)


def test_an_old_windows_export_of_another_holder_installs_with_a_warning(cast, client_of, tmp_path):
    old = signing_file(tmp_path, key=CURVE, password="", export=["-legacy"], holder="别家公司")
    install_certificate(cast.administrator, old, "")
    assert "not the agency" in client_of(cast.administrator).get(reverse("reports:certificate")).text


def test_an_expired_certificate_stops_the_issue_until_the_administrator_acts(cast, client_of, pfx):
    rating = accepted_rating(cast)
    certificate = install_certificate(cast.administrator, pfx, PASSWORD)
    assert not [task for task in waiting_for(cast.administrator) if "certificate" in task.url]
    with in_days(70):
        assert [task.due for task in waiting_for(cast.administrator) if "certificate" in task.url] == [
            timezone.localdate(certificate.valid_until)
        ]
    with in_days(91):
        assert (
            "certificate expired"
            in client_of(cast.lead).get(reverse("reports:report", args=[rating.pk])).text
        )
        assert "certificate expired" in failure_to_issue(cast, rating)
        stop_signing(cast.administrator, certificate.pk)
        retry_issue(cast.lead, rating)
        with stand_in_renderer():
            run_due_jobs()
    assert (Report.objects.get().serial, Report.objects.get().certificate) == (1, None)
    assert not SigningKey.objects.exists()


def test_a_restored_database_cannot_sign_until_the_certificate_is_installed_again(cast, pfx, settings):
    rating = accepted_rating(cast)
    install_certificate(cast.administrator, pfx, PASSWORD)
    settings.SECRET_KEY = "that of another data folder"
    assert "after a restore" in failure_to_issue(cast, rating)
    install_certificate(cast.administrator, pfx, PASSWORD)
    retry_issue(cast.lead, rating)
    with stand_in_renderer():
        run_due_jobs()
    assert VALID in pdfsig(read_file(Report.objects.get().file))


def test_a_certificate_installed_during_the_render_signs_that_report(cast, pfx):
    def render(order, on_progress):
        if not Certificate.objects.exists():
            install_certificate(cast.administrator, pfx, PASSWORD)
        return blank_pdf(order, on_progress)

    approve(cast, accepted_rating(cast))
    with stand_in_renderer(render):
        run_due_jobs()
    assert VALID in pdfsig(read_file(Report.objects.get().file))


def test_a_worker_that_dies_while_signing_holds_no_lock_and_uses_no_number(cast, pfx):
    approve(cast, accepted_rating(cast))
    install_certificate(cast.administrator, pfx, PASSWORD)
    outside = len(connection.atomic_blocks)

    def die(*arguments):
        assert len(connection.atomic_blocks) == outside
        raise SystemExit

    with stand_in_renderer():
        with mock.patch.object(publishing, "sign_pdf", die), pytest.raises(SystemExit):
            run_due_jobs()
        assert not Report.objects.exists()
        Job.objects.update(claimable_at=timezone.now())  # Its lease runs out.
        run_due_jobs()
    report = Report.objects.get()
    assert report.serial == 1
    assert pdfsig(read_file(report.file)).count(VALID) == 1


def test_verify_notices_a_key_that_was_deleted_outside_the_product(cast, pfx):
    first = install_certificate(cast.administrator, pfx, PASSWORD)
    install_certificate(cast.administrator, pfx, PASSWORD)
    with pytest.raises(Refusal, match="changed since"):
        stop_signing(cast.administrator, first.pk)
    assert list(problems()) == []
    SigningKey.objects.all().delete()
    assert ["certificate in use" in problem for problem in problems()] == [True]
