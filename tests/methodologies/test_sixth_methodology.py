"""A methodology that the software has never seen goes from upload to PDF."""

from io import BytesIO
from pathlib import Path

from django.urls import reverse
from pypdf import PdfReader

from compliance.verification.checks import problems
from core import clock
from core.jobs import run_due_jobs
from methodologies.models import MethodologyVersion
from ratings.issuers.actions import create_issuer
from reports.committee_paper.composing import committee_paper_html
from tests.support.committee import accept, decide, review
from tests.support.reports import issue
from tests.support.versions import version_url
from tests.support.worksheets import filled_rating, submit


def test_from_upload_to_pdf(cast, client_of):
    author, analyst = client_of(cast.methodologist), client_of(cast.lead)
    with Path(__file__).with_name("toll-roads.yaml").open("rb") as file:
        page = author.post(reverse("methodologies:upload"), {"file": file}, follow=True).text
    assert "Uploaded by this agency" in page
    draft = MethodologyVersion.objects.get(key="toll-roads")
    issuer = create_issuer(cast.lead, name="虚构高速公路有限公司")
    start = reverse("ratings:start", query={"issuer": issuer.pk})
    assert "Toll roads" not in analyst.get(start).text

    author.post(version_url("start_impact", draft))
    run_due_jobs()
    approval = {"seen": draft.sha256, "reason": "We now rate toll roads", "effective_from": clock.today()}
    assert "another methodologist" in author.post(version_url("approval", draft), approval).text
    client_of(cast.approver).post(version_url("approval", draft), approval)
    assert "Toll roads" in analyst.get(start).text

    rating = filled_rating(cast, "toll-roads", issuer=issuer)
    worksheet = analyst.get(reverse("worksheet:edit", args=[rating.pk])).text
    for text in ("Tolled length (km)", "Ten years or more", "data-model-grade>AA+<"):
        assert text in worksheet
    assert "Toll growth" in analyst.get(reverse("ratings:headroom", args=[rating.pk])).text
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    report = issue(cast, rating, render=True)

    pdf = client_of(cast.compliance).get(reverse("reports:download", args=[report.pk])).getvalue()
    printed = "".join("".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())
    for text in ("收费公路评级方法（虚构）", "收费里程", "路产实力", "81.6", "AA+"):
        assert text in printed
    assert "剩余收费期以十年为界" in committee_paper_html(rating.revision, "zh-hans")
    assert list(problems()) == []
