"""Walk a demo rating through the procedure, by the actions that real people use."""

from collections.abc import Mapping, Sequence
from datetime import time
from typing import Any

from django.core.management import CommandError

from committee.appeals.feedback import record_feedback, tell_issuer
from committee.meetings.actions import schedule_meeting, write_minutes
from committee.reviews.actions import sign_off
from committee.voting.ballots import cast_ballot
from committee.voting.motions import NewOverride, propose_motion
from core import clock
from core.jobs import run_due_jobs
from methodologies.engine import Definition, notch
from methodologies.models import MethodologyVersion
from notchbook.demo.companies import Company, last_audited_year
from notchbook.demo.papers import complete_file
from notchbook.demo.people import Staff
from ratings.assignments.actions import start_rating
from ratings.bonds.in_worksheet import current_bonds
from ratings.issuers.actions import create_issuer
from ratings.models import Issuer, Worksheet
from ratings.revisions.submission import submit_worksheet
from ratings.scenarios.named.actions import add_scenario, save_scenario
from ratings.scenarios.named.scenario import Role
from ratings.statements.analysis import case_flags
from ratings.team.conflicts import declare_conflicts
from ratings.worksheet.analysis.blanks import with_nil_items
from ratings.worksheet.saving import save_worksheet
from ratings.write_up.chapters.carrying import confirm_text
from reports.issuing.approval import approve_report, request_approval
from reports.issuing.publishing import issuing_job

COMMENTS = ("数据已与审计报告核对。", "定性判断与同业可比，同意。", "同意提交信评委。")
FLAG_ANSWER = "（虚构）已查阅审计报告附注并访谈管理层，其影响已在定性判断中考虑。"
ATTENDING = 5


def issuer_of(staff: Staff, company: Company) -> Issuer:
    return Issuer.objects.filter(name=company.name).first() or create_issuer(
        staff.lead, name=company.name, name_en=company.name_en, industry=company.industry, region="虚构地区"
    )


def explained(definition: Definition, case: dict[str, Any]) -> dict[str, Any]:
    """With its blank notes items confirmed as nil, and an answer to each red flag that has none."""
    case = with_nil_items(definition, case)
    raised = case_flags(definition, case, clock.today())
    return case | {"answers": {each.code: each.answer or FLAG_ANSWER for each in raised}}


class Assignment:
    """Each step returns the assignment, so that a story reads as a chain."""

    def __init__(self, staff: Staff, company: Company) -> None:
        self.staff, self.company = staff, company
        issuer = issuer_of(staff, company)
        self.rating = start_rating(
            staff.lead,
            issuer,
            MethodologyVersion.objects.in_force().get(key=company.methodology),
            team=[staff.second],
            reviewers=staff.reviewers,
            bonds=list(issuer.bonds.all()),
        )
        for person in (staff.lead, staff.second, *staff.reviewers):
            declare_conflicts(person, self.rating)
        complete_file(staff.lead, self.rating)

    def fill(self, **content: Any) -> "Assignment":
        worksheet = Worksheet.objects.get(rating=self.rating)
        bonds = [
            bond | {"grade": "A-1", "reason": "现金类资产可覆盖本期融资券。"}
            if bond["term"] == "short"
            else bond
            for bond in current_bonds(self.rating, worksheet.bonds)
        ]
        case = explained(self.rating.version.definition, self.company.case())
        usual = {"case": case, "text": self.company.text, "bonds": bonds, "outlook": "stable"}
        self.save_count = save_worksheet(
            self.staff.lead,
            self.rating,
            worksheet.save_count,
            confirmed=worksheet.unconfirmed,
            scope_confirmed=True,
            **usual | content,
        ).save_count
        confirm_text(self.staff.lead, self.rating)
        return self

    def project(self, scenarios: Mapping[Role, Mapping[str, str]]) -> "Assignment":
        lead, first_year = self.staff.lead, last_audited_year() + 1
        for role, typed in scenarios.items():
            number = add_scenario(lead, self.rating, role).id
            # The invented statements show no dividends to start from.
            fields = {**typed, f"drivers.payout.{first_year}": "30"}
            self.save_count = save_scenario(lead, self.rating, number, fields, {}).worksheet.save_count
        return self

    def submit(self, reviews: int = 3) -> "Assignment":
        self.revision = submit_worksheet(self.staff.lead, self.rating, self.save_count)
        for reviewer, comment in list(zip(self.staff.reviewers, COMMENTS, strict=True))[:reviews]:
            sign_off(reviewer, self.revision, comment)
        return self

    def convene(self, *, with_recusal: bool = False) -> "Assignment":
        members = self.staff.members[: ATTENDING + with_recusal]
        schedule_meeting(
            self.staff.secretary, clock.today(), self.staff.chair, members, [self.rating], time(9)
        )
        for member in members[:ATTENDING]:
            declare_conflicts(member, self.rating)
        if with_recusal:
            declare_conflicts(members[-1], self.rating, "office", "配偶担任该公司独立董事。")
        return self

    def vote(
        self, overrides: Sequence[NewOverride] = (), *, ballots: int = ATTENDING, dissent: str = ""
    ) -> "Assignment":
        voting = propose_motion(self.staff.chair, self.revision, overrides)
        first, *others = self.staff.members[:ballots]
        cast_ballot(first, voting, "agree")
        if dissent:
            cast_ballot(others.pop(0), voting, "dissent", notch(voting.motion.grade, -1), dissent)
        for member in others:
            cast_ballot(member, voting, "agree")
        return self

    def accept(self) -> "Assignment":
        write_minutes(
            self.staff.chair, self.rating, "项目组汇报后，委员就盈利的可持续性和再融资安排进行了讨论。"
        )
        tell_issuer(self.staff.lead, self.rating)
        record_feedback(self.staff.lead, self.rating, note="受评主体书面回复无异议。")
        self.draft = request_approval(self.staff.lead, self.rating)
        return self

    def issue(self) -> "Assignment":
        approve_report(self.staff.chair, self.rating, self.draft.fingerprint)
        run_due_jobs()
        if job := issuing_job(self.rating):
            raise CommandError(f"A demo report could not be rendered: {job.error}")
        return self
