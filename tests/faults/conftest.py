import pytest
from django.urls import reverse

from committee.models import Ballot, Decision
from committee.voting.decisions import chairs_for
from compliance.verification.checks import problems
from core.models import Job, StoredFile
from reports.issuing.approval import request_approval
from reports.models import Report
from tests.support.cast import session_of
from tests.support.committee import accept, rating_in_vote


class Story:
    """One rating from its open vote to its report. Ballots and the approval go through the real server."""

    def __init__(self, site, cast):
        self.site, self.cast = site, cast
        self.rating = rating_in_vote(cast)
        self.voters = cast.members[:5]

    def request(self, person, name, data=None, pk=None):
        url = reverse(name, args=[pk or self.rating.pk])
        return self.site.request(url, session=session_of(person), data=data)

    def vote(self, voters=None):
        ballot = {"do": "ballot", "round": self.rating.rounds.last().pk, "choice": "agree"}
        for voter in voters or self.voters:
            assert self.request(voter, "committee:decide", ballot).status == 302

    def approve(self):
        accept(self.cast, self.rating)
        draft = request_approval(self.cast.lead, self.rating)
        self.request(chairs_for(draft.decision).first(), "reports:approve", {"seen": draft.fingerprint})
        assert self.job()

    def job(self):
        return Job.objects.get(kind="issue_report")

    def wait_until_rendering(self):
        self.site.wait_for(lambda: self.job().percent > 0)

    def pages_answer(self):
        for name in ("ratings:rating", "committee:minutes", "reports:report"):
            assert self.request(self.cast.lead, name).status == 200
        assert self.site.request("/health/").status == 200

    def ends_in_exactly_one_report(self):
        self.site.wait_for(lambda: not self.job().unfinished)
        assert self.job().state == Job.State.DONE, self.site.log()
        assert (Ballot.objects.count(), Decision.objects.count()) == (5, 1)
        report = Report.objects.get()
        assert (report.serial, list(StoredFile.objects.all())) == (1, [report.file])
        pdf = self.request(self.cast.compliance, "reports:download", pk=report.pk).body
        assert (pdf[:5], len(pdf)) == (b"%PDF-", report.file.size)
        assert list(problems()) == []


@pytest.fixture
def story(site, cast):
    return Story(site, cast)


@pytest.fixture
def new_files(settings):
    """Gives the paths that have come into storage, which earlier tests have used too."""

    def paths():
        folder = settings.MEDIA_ROOT
        return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}

    before = paths()
    return lambda: paths() - before
