"""A Celery worker's process is killed at a known point of a job, as the kernel does when memory runs out."""

import os
import re
import signal
from collections import Counter

import pytest
from celery import Celery
from django.utils import timezone

from compliance.verification.checks import problems
from core.files.storage import read_file, write_file
from core.models import AuditEntry, Job
from notchbook.demo.certificate import self_signed
from ratings.book import drafts
from ratings.book.findings import Choices
from ratings.models import Bond, BookImport, HistoryEvent, Issuer
from ratings.statements.models import Upload
from ratings.statements.reader.filings.scans.running import has_ocr
from ratings.statements.uploads.actions import hold_files, read_for
from reports.models import Report
from reports.signing.actions import install_certificate
from tests.faults.pausing import paused_process, start_to_pause
from tests.faults.process_tree import children_of, have_ended
from tests.support.cast import started_rating
from tests.support.committee import accepted_rating
from tests.support.filings.accounts import BALANCE, figures
from tests.support.filings.documents import one_statement
from tests.support.filings.printing import scanned
from tests.support.reports import approve

pytestmark = pytest.mark.processes


class Worker:
    """It has one process for jobs, and replaces it when it dies."""

    def __init__(self, site, folder):
        self.site, self.temporary = site, folder / "temporary"
        self.temporary.mkdir()
        site.environment |= {"NOTCHBOOK_LEASE_SECONDS": "1", "TMPDIR": str(self.temporary)}
        site.start_redis()

    def run_until(self, kind, function, nth=1):
        self.job = Job.objects.get(kind=kind)
        start_to_pause(self.site, function, nth, "worker", "--concurrency=1")
        self._wake()
        self.pid = paused_process(self.site)
        self.children = children_of(self.pid)

    def kill(self):
        os.kill(self.pid, signal.SIGKILL)
        self.site.wait_for(lambda: have_ended({self.pid, *self.children}))
        assert self._read_job().state == "running"

    def finish(self):
        self.site.wait_for(lambda: self._read_job().claimable_at < timezone.now())
        self._wake()
        self.site.wait_for(lambda: not self._read_job().unfinished)
        assert (self.job.state, self.job.attempts) == ("done", 2), self.site.log()
        # Celery's living parent has an empty folder there. A `.ses` means that ONNX Runtime's telemetry ran.
        assert [path for path in self.temporary.rglob("*") if not path.match("pymp-*")] == []
        assert list(problems()) == []

    def _read_job(self):
        self.job.refresh_from_db()
        return self.job

    def _wake(self):
        """As beat would, without its five seconds."""
        with Celery(broker=self.site.environment["REDIS_URL"], set_as_current=False) as sender:
            sender.send_task("run_job", queue="notchbook")


@pytest.fixture
def worker(site, tmp_path):
    return Worker(site, tmp_path)


@pytest.mark.skipif(not has_ocr(), reason="needs the ocr extra")
def test_in_the_middle_of_ocr(worker, cast, new_files):
    rating, scan = started_rating(cast), scanned(one_statement().pdf())
    waiting = hold_files(cast.lead, rating, [scan], {}, read_for(rating, [scan], {}))
    worker.run_until("recognise_scans", "ratings.statements.uploads.actions:report_progress")
    assert len(worker.children) == 1  # It has announced the page, and is reading it.
    worker.kill()
    assert (Upload.objects.get(), waiting.files.get().recognised) == (waiting, "")
    worker.finish()
    upload = Upload.objects.get()
    assert upload.reading.statements()[2024] == figures("group", 2024, BALANCE)
    assert (upload.files.get().read(), new_files()) == (scan.content, {upload.files.get().path})


def test_in_the_middle_of_a_book(worker, cast, new_files):
    names, years = (
        [f"虚构{chr(0x4E00 + 7 * n)}{chr(0x6000 + 7 * n)}有限公司" for n in range(150)],
        range(2016, 2024),
    )
    rows = [f"{name},{year}-06-20,AA" for name in names for year in years]
    bonds = [f"{name},虚构债{number},2099-01-01" for number, name in enumerate(names)]
    files = [
        write_file("评级.csv", "\n".join(["公司名称,评级日期,主体级别", *rows]).encode()),
        write_file("债券.csv", "\n".join(["发行人,债券简称,到期日", *bonds]).encode()),
    ]
    drafts.start_import(
        cast.compliance, drafts.hold_files(cast.compliance, "book", files, Choices()), Choices()
    )
    # One batch is stored. The second is written, and not yet committed.
    worker.run_until("import_book", "ratings.book.storing:add_history", nth=2)
    worker.kill()
    assert 0 < HistoryEvent.objects.count() < len(rows) / 2
    assert list(problems()) == []
    worker.finish()
    stored = HistoryEvent.objects.filter(book_import=BookImport.objects.get())
    assert Counter(stored.values_list("issuer__name", "on__year")) == Counter(
        (name, year) for name in names for year in years
    )
    assert (Issuer.objects.count(), Bond.objects.count()) == (len(names), len(bonds))
    assert AuditEntry.objects.filter(event="history.imported").count() == len(rows)
    assert new_files() <= {file.path for file in files}


@pytest.mark.parametrize(
    ("function", "files_left"),
    [
        ("pyhanko.sign.signers:SimpleSigner.sign_raw", False),
        ("reports.issuing.publishing:publish_rating", True),
    ],
    ids=["as the key signs", "signed and stored, before the commit"],
)
def test_in_the_middle_of_signing(worker, cast, new_files, function, files_left):
    install_certificate(cast.administrator, self_signed("虚构评级公司"), "")
    approve(cast, accepted_rating(cast))
    worker.run_until("issue_report", function)
    assert len(worker.children) == 1  # The renderer.
    worker.kill()
    assert (Report.objects.count(), HistoryEvent.objects.count(), bool(new_files())) == (0, 0, files_left)
    worker.finish()
    report = Report.objects.get()
    assert (report.serial, HistoryEvent.objects.count(), new_files()) == (1, 1, {report.file.path})
    (signature,) = re.findall(rb"/ByteRange \[0 \d+ (\d+) (\d+)\]", read_file(report.file))
    assert sum(map(int, signature)) == report.file.size
