"""A test as a PDF. An approved test's is stored once in each language, and never changes."""

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from compliance.model_tests.models import ModelTest, ModelTestPaper
from core.audit import Event, action, seal
from core.files.storage import keep_file, read_file, write_file
from core.jobs import JobKind
from core.models import Job, StoredFile
from reports.document.stationery import letterhead, render_internal

KEPT = Event("model_test.paper_kept", _("Stored the PDF of a model test"))
TITLE = _("Model Test Report")


def paper_of(test: ModelTest, language: str) -> bytes:
    """Raises `RenderingError` or `FileUnavailable`. Until the test is approved, it is marked as a draft."""
    if paper := test.papers.filter(language=language).first():
        return read_file(paper.file)
    approved = test.state == ModelTest.State.APPROVED
    with translation.override(language):
        context = {**letterhead(), "names": test.version.title.get(language), "rating": None, "title": TITLE}
        context |= {"test": test, "results": test.results, "approved": approved, "dated": test.on}
        pdf = render_internal(render_to_string("compliance/model_tests/paper.html", context))
    if not approved:
        return pdf
    return read_file(_keep(test, language, write_file(f"{test.number}-{language}.pdf", pdf)).file)


@action
def _keep(test: ModelTest, language: str, written: StoredFile) -> ModelTestPaper:
    if earlier := test.papers.filter(language=language).first():
        return earlier
    paper = ModelTestPaper(test=test, language=language, file=keep_file(None, written))
    return seal(None, KEPT, paper, after={"model_test": test.number, "language": language})


def _store_papers(job: Job) -> None:
    test = ModelTest.objects.defer("rows").get(pk=job.payload["test"])
    for language, _name in settings.LANGUAGES:
        paper_of(test, language)


PAPERS = JobKind("model_test_papers", _store_papers)
