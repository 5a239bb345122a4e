"""A year in an invented agency, ending with a rating that waits at each stage."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from accounts.agency.actions import update_agency
from committee.voting.motions import NewOverride
from compliance.disclosure.marking import publish_issuers
from core import clock
from methodologies.versions.installing import install_shipped
from notchbook.demo.certificate import sign_and_seal_reports
from notchbook.demo.companies import Company, companies
from notchbook.demo.papermaker import Papermaker, write_report
from notchbook.demo.past import record_past
from notchbook.demo.people import Staff, hire_staff
from notchbook.demo.procedure import Assignment, issuer_of
from ratings.exhibits.peers.choosing import add_peer
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import save_bond
from ratings.models import Issuer
from ratings.scenarios.named.scenario import Role

SHAREHOLDER = NewOverride("股东支持", 1, "控股股东已出具增资承诺，且历史上均按期履行。", "support")
CONCENTRATION = NewOverride("客户集中", -1, "前十大客户占比显著高于同业，模型未充分反映。")
REFINANCING = NewOverride("再融资受阻", -2, "两家主要合作银行已压缩授信，短期债务接续存在不确定性。")
NEW_BERTHS = NewOverride("新泊位投产", 1, "两个新泊位已于下半年投产并签订长期协议，其收入尚未体现在报表中。")
PORT_SCENARIOS: dict[Role, dict[str, str]] = {
    "base": {"name": "基准情景", "note": "吞吐量增速和装卸费率与上年持平，未计入新泊位的收入。"},
    "downside": {"name": "下行情景", "note": "腹地煤炭和矿石需求回落，装卸费率下调，融资成本上升。"},
}
# How many times `act_out` yields.
STEPS = 11


def act_out() -> Iterator[str]:
    """Names each step before it takes it."""
    yield "The agency and its people"
    with days_ago(400):
        update_agency(
            None, name_zh="示例评级有限公司（虚构）", name_en="Example Ratings (invented)", is_demo=True
        )
        sign_and_seal_reports()
        install_shipped()
        staff = hire_staff()
    cast = companies()
    yield from _issue_reports(staff, cast)
    yield "Eight years of earlier ratings"
    record_past(staff.compliance)
    publish_issuers(staff.compliance, list(Issuer.objects.values_list("id", flat=True)))
    yield "A rating at each stage"
    _leave_work_waiting(staff, cast)


def days_ago(days: int) -> AbstractContextManager[None]:
    return clock.travel_to(timezone.now() - timedelta(days=days))


def _issue_reports(staff: Staff, cast: dict[str, Company]) -> Iterator[str]:
    def up_to_the_vote(company: Company, *, with_recusal: bool = False) -> Assignment:
        return Assignment(staff, company).fill().submit().convene(with_recusal=with_recusal)

    textiles = cast["textiles"]
    yield "A manufacturer's report"
    # Less than a year ago, or the methodology's first model test would be overdue.
    with days_ago(345):
        issuer = issuer_of(staff, textiles)
        for years, grade in [(4, "A"), (3, "A+"), (2, "AA-"), (1, "AA-")]:
            record_earlier_rating(
                staff.compliance, issuer, clock.today() - timedelta(days=365 * years), grade
            )
        up_to_the_vote(replace(textiles, tilt={}, judgments={})).vote().accept().issue()
    yield "A guarantor's report"
    with days_ago(340):
        up_to_the_vote(cast["guarantor"]).vote([SHAREHOLDER]).accept().issue()
    yield "A lessor's report"
    with days_ago(200):
        up_to_the_vote(cast["leasing"]).vote([CONCENTRATION]).accept().issue()
    yield "A lender's report"
    with days_ago(150):
        up_to_the_vote(cast["lender"]).vote().accept().issue()
    yield "A financial holding company's report"
    with days_ago(120):
        up_to_the_vote(cast["holding"], with_recusal=True).vote([SHAREHOLDER]).accept().issue()
    yield "A report with bonds and a dissent"
    with days_ago(60):
        issuer, guarantor = issuer_of(staff, cast["chemicals"]), issuer_of(staff, cast["guarantor"])
        in_years = clock.today() + timedelta(days=5 * 365)
        save_bond(staff.lead, issuer, name="赭川中期票据（虚构）", matures_on=in_years, guarantor=guarantor)
        in_months = clock.today() + timedelta(days=270)
        save_bond(staff.lead, issuer, name="赭川短期融资券（虚构）", term="short", matures_on=in_months)
        up_to_the_vote(cast["chemicals"]).vote(
            dissent="产品价格处于周期高点，盈利难以持续。"
        ).accept().issue()
    yield "A downgrade"
    with days_ago(20):
        text = textiles.text | {"outlook": "出口订单持续下滑，若再融资未能落实，级别可能进一步下调。"}
        downgrade = Assignment(staff, textiles).fill(outlook="negative", text=text).submit().convene()
        downgrade.vote([REFINANCING]).accept().issue()
    yield "A full-length report"
    with days_ago(10):
        _issue_full_report(staff, peers=[cast["chemicals"], textiles])


def _issue_full_report(staff: Staff, peers: list[Company]) -> None:
    company = Papermaker()
    in_years = clock.today() + timedelta(days=5 * 365)
    save_bond(staff.lead, issuer_of(staff, company), name="沅泽中期票据（虚构）", matures_on=in_years)
    assignment = Assignment(staff, company)
    for peer in peers:
        add_peer(staff.lead, assignment.rating, issuer_of(staff, peer).pk)
    write_report(staff.lead, assignment.fill().rating)
    assignment.submit().convene().vote().accept().issue()


def _leave_work_waiting(staff: Staff, cast: dict[str, Company]) -> None:
    with days_ago(2):
        Assignment(staff, cast["water"]).fill().submit().convene().vote().accept()
    with days_ago(1):
        Assignment(staff, cast["investor"]).fill().submit().convene().vote()
    ports = Assignment(staff, cast["ports"]).fill().project(PORT_SCENARIOS)
    ports.submit().convene().vote([NEW_BERTHS], ballots=4)
    Assignment(staff, cast["small_guarantor"]).fill().submit()
    Assignment(staff, cast["aviation_leasing"]).fill().submit(reviews=0)
    Assignment(staff, cast["machinery"]).fill()
    unfinished = cast["foods"].case()
    del unfinished["judgments"]["brand"], unfinished["statements"][str(unfinished["years"][-1])]
    Assignment(staff, cast["foods"]).fill(case=unfinished, text={})
