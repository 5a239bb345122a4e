"""A few issuers with years of ratings and all that gathers round them, made by the real actions."""

from datetime import date, timedelta
from types import SimpleNamespace

from django.utils import timezone
from stdnum.cn import uscc

from compliance.api.noticing import catch_up
from compliance.disclosure.marking import keep_issuers_private, publish_issuers
from compliance.exceptions.closing import close_exception
from compliance.exceptions.follow_ups import record_back_test, review_override
from compliance.exceptions.kinds import KINDS
from core import clock
from core.jobs import run_due_jobs
from methodologies.engine import shipped_sources
from ratings.bonds.actions import record_bond_event
from ratings.comments.actions import comment_on
from ratings.exhibits.peers.choosing import add_peer
from ratings.history.actions import record_default
from ratings.history.voiding import void_entry
from ratings.issuers.actions import create_issuer, save_bond
from ratings.issuers.usual_teams import set_usual_team
from ratings.season.board.orders import Choices, Order, queue_order
from ratings.team.conflicts import record_conflict
from tests.support import season
from tests.support.api import earlier_report
from tests.support.cast import make_cast
from tests.support.committee import CORPORATE, accept, convene, decide, propose, review
from tests.support.history import entry, imported
from tests.support.papers import complete_file, require_papers
from tests.support.reports import issue, stand_in_renderer
from tests.support.scenarios import add_projection
from tests.support.supporters import leaning, supporter
from tests.support.worksheets import example_case, filled_rating, submit

YEARS = 5
ORIGINALS = YEARS * len(shipped_sources())
# How every original's name, its initials and its credit code begin. Each copy gets a beginning of its own.
BEGINNING = ("虚构东州安达", "xgdzad", "91000000")
TRADES = {"金融": "Finance", "银行": "Bank", "担保": "Guarantee", "纸业": "Paper", "租赁": "Leasing"}
# Each year's override, so that grades move. The corporate's moves enough to reach compliance's lists.
OVERRIDES, LARGE_OVERRIDES = (0, -1, -1, 0, 0), (0, 0, 0, -3, -3)
IMPORTED_GRADES = ("AA-", "AA", "AA")
OPEN_AT_EACH_STAGE = 8


def years_ago(years):
    return clock.travel_to(timezone.now() - timedelta(days=365 * years))


def make_originals():
    """An issuer under each methodology, rated once a year. Answers with the cast and the latest ratings."""
    with years_ago(YEARS):
        cast = make_cast()
        require_papers()
        issuers = {
            key: _issuer_with_a_past(cast, key, trade)
            for key, trade in zip(shipped_sources(), TRADES, strict=True)
        }
        private, _bank, guarantor, _corporate, lessor = issuers.values()
        save_bond(cast.lead, lessor, name="虚构担保债", matures_on=date(2099, 1, 1), guarantor=guarantor)
    latest = {}
    for year in range(YEARS):
        with years_ago(YEARS - 1 - year):
            for key, issuer in issuers.items():
                latest[key] = _issued(cast, key, issuer, year, guarantor)
            if year == YEARS - 2:
                publish_issuers(cast.compliance, [one.pk for one in issuers.values() if one != private])
    keep_issuers_private(cast.compliance, [private.pk], "虚构的理由")
    # The lessor's latest rating is left for compliance to rule on.
    publish_issuers(cast.compliance, [one.pk for one in issuers.values() if one != lessor])
    record_default(cast.compliance, guarantor, clock.today(), "虚构的违约")
    _settle_exceptions(cast, latest[CORPORATE])
    _begin_the_season(cast, issuers[CORPORATE])
    catch_up()
    return cast, latest


def work_in_progress(cast, peer):
    """As many first ratings at each stage, whatever the agency's size. Answers with the last of each."""
    stages = ("open", "review", "queued", "voting", "signing")
    work = SimpleNamespace()
    for _ in range(OPEN_AT_EACH_STAGE):
        for reached, stage in enumerate(stages):
            rating = filled_rating(cast)
            complete_file(cast, rating)
            add_peer(cast.lead, rating, peer.pk)
            if reached >= 1:
                submit(cast, rating)
            if reached >= 2:
                review(cast, rating)
            if stage == "voting":
                work.meeting = convene(cast, rating)
                propose(cast, rating)
            if stage == "signing":
                decide(cast, rating)
                accept(cast, rating)
            setattr(work, stage, rating)
    for role in ("base", "downside"):
        add_projection(cast.lead, work.open, role)
    return work


def _issuer_with_a_past(cast, methodology, trade):
    name, letters, code = BEGINNING
    code += f"{list(TRADES).index(trade):09}"
    issuer = create_issuer(
        cast.lead,
        name=f"{name}{trade}股份有限公司",
        name_en=f"{letters} {TRADES[trade]} Co., Ltd.",
        credit_code=code + uscc.calc_check_digit(code),
        industry=trade,
    )
    set_usual_team(cast.head, issuer, lead=cast.lead, members=[cast.second], methodology=methodology)
    days = [clock.today() - timedelta(days=365 * age) for age in range(len(IMPORTED_GRADES))][::-1]
    past = [entry(issuer, str(day), grade) for day, grade in zip(days, IMPORTED_GRADES, strict=True)]
    mistake = entry(issuer, str(days[0] + timedelta(days=1)), "A")
    imported(cast, [*past, mistake])
    if methodology == CORPORATE:
        void_entry(cast.compliance, mistake, "虚构的理由")
    earlier_report(cast, issuer)
    repaid = save_bond(cast.lead, issuer, name="虚构旧债", matures_on=days[-1])
    record_bond_event(cast.compliance, repaid, "graded", days[0], grade=IMPORTED_GRADES[0])
    record_bond_event(cast.compliance, repaid, "repaid", days[-1])
    save_bond(cast.lead, issuer, name="虚构公司债", matures_on=date(2099, 1, 1))
    return issuer


def _issued(cast, methodology, issuer, year, parent):
    case = example_case(methodology)
    if methodology == CORPORATE:
        case = leaning(case, supporter(parent.name), 1)
    rating = filled_rating(cast, methodology, case, issuer=issuer, bonds=list(issuer.bonds.live()))
    complete_file(cast, rating)
    comment_on(cast.second, rating, "opinion", "虚构的批注")
    submit(cast, rating)
    review(cast, rating)
    notches = (LARGE_OVERRIDES if methodology == CORPORATE else OVERRIDES)[year]
    decide(cast, rating, [("虚构的调整", notches, "虚构的理由。")] if notches else [])
    accept(cast, rating)
    issue(cast, rating)
    return rating


def _settle_exceptions(cast, rating):
    """Compliance is up to date, which is the slow case: no list ends early at its first open rows."""
    record_conflict(cast.compliance, cast.members[6], rating.issuer, "other", "虚构的利益冲突")
    close_exception(cast.compliance, KINDS["recusals"], KINDS["recusals"].open_rows().get(), "虚构的说明")
    for move in KINDS["moves"].open_rows():
        record_back_test(cast.compliance, move.rating.publication, "虚构的发现", "sound")
    for decision in KINDS["overrides"].open_rows():
        review_override(cast.compliance, decision, "虚构的发现", "sound")


def _begin_the_season(cast, issuer):
    """An assignment, and a vendor's statements that prompt a downgrade."""
    queue_order(cast.head, Order([issuer.pk], Choices(lead=cast.outsider.pk), starts=False))
    company = ("", issuer.name, issuer.credit_code, *season.next_year(**season.WORSE))
    with stand_in_renderer():
        season.load(season.previewed(cast.lead, season.vendor_file([company])))
        run_due_jobs()
