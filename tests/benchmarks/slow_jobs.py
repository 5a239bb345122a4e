"""Keep a long report rendering and a scan being read, for `load`."""

import time

from django.db import connection

from core.jobs import latest_job
from core.models import Job
from ratings.statements.reader.results import Source
from ratings.statements.uploads.actions import RECOGNISE_SCANS, hold_files, read_for
from reports.drafting.previews import PREVIEW, request_preview
from tests.support.exhibits import papermaker_case
from tests.support.filings.documents import annual_report
from tests.support.filings.printing import scanned
from tests.support.long_report import write_long_report
from tests.support.worksheets import filled_rating

KINDS = (PREVIEW.name, RECOGNISE_SCANS.name)


class SlowJobs:
    def __init__(self, cast):
        self.lead, self.rating = cast.lead, filled_rating(cast, case=papermaker_case())
        write_long_report(cast, self.rating, paragraphs=25)
        self.sources = [Source("scan.pdf", scanned(annual_report(filler=0)).content)]
        self.reading = read_for(self.rating, self.sources, {})
        assert self.reading.scanned, "Install OCR: ./run ocr"
        assert not self.reading.errors

    def keep_going(self, deadline):
        """Answers with the share of the time for which each was running."""
        preview = upload = None
        seen = []
        while time.monotonic() < deadline:
            if not (preview and Job.objects.get(id=preview.pk).unfinished):
                preview = request_preview(self.lead, self.rating)
            if not (upload and latest_job(RECOGNISE_SCANS, upload.pk).unfinished):
                upload = hold_files(self.lead, self.rating, self.sources, {}, self.reading)
            time.sleep(0.25)
            seen.append(set(Job.objects.filter(state=Job.State.RUNNING).values_list("kind", flat=True)))
        assert not Job.objects.filter(kind__in=KINDS, state=Job.State.FAILED).exists()
        connection.close()
        return {kind: sum(kind in running for running in seen) / len(seen) for kind in KINDS}
