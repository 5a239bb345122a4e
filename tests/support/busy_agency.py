"""An agency with something behind every address. `say(label)` supplies each text that a user would type."""

from copy import deepcopy
from dataclasses import replace
from datetime import date
from types import SimpleNamespace

from accounts.agency.actions import update_agency
from accounts.people.actions import create_person, update_person
from accounts.tokens.actions import create_token
from committee.appeals.feedback import lodge_appeal, tell_issuer
from committee.meetings.actions import write_minutes
from committee.meetings.minutes import note_meeting
from committee.reviews.actions import send_back, sign_off
from committee.reviews.referrals import return_to_team
from committee.reviews.withdrawals import ask_for_return
from committee.voting.ballots import cast_ballot
from compliance.disclosure.marking import keep_issuers_private
from compliance.exceptions.closing import close_exception
from compliance.exceptions.follow_ups import record_back_test, review_override
from compliance.independence.exceptions import WAIVERS
from compliance.independence.leavers import record_departure
from core.files.storage import write_file
from core.jobs import run_due_jobs
from core.merging import merge_text
from core.models import Job
from methodologies.engine import Text
from methodologies.versions.approving import approve_version, retire_version
from notchbook.demo.certificate import self_signed
from ratings.assignments.actions import abandon_rating, attach_source_file
from ratings.assignments.starting import consent_to_restart
from ratings.exhibits.peers.choosing import add_peer
from ratings.history.actions import record_default, record_earlier_rating
from ratings.issuers.actions import create_issuer, save_bond
from ratings.issuers.barring import bar_issuer, unbar_issuer
from ratings.models import StressTest
from ratings.papers.actions import strike_out, waive_paper
from ratings.papers.checklist import Category, current_checklist, save_checklist
from ratings.regions.actions import save_region
from ratings.scenarios.what_ifs import keep_what_if
from ratings.statements.models import RememberedCaption
from ratings.statements.uploads.actions import hold_files, read_for
from ratings.stress.running import start_stress_test
from ratings.team.conflicts import declare_conflicts, lift_conflict
from ratings.worksheet.clashes import set_aside
from ratings.worksheet.page.values import PageValues
from ratings.worksheet.saving import save_worksheet
from ratings.write_up.narrative import SECTIONS
from reports.drafting.previews import request_preview
from reports.issuing.approval import correct_report, request_approval, return_report
from reports.signing.actions import install_certificate
from tests.support import model_tests, statements, versions
from tests.support.cast import started_rating
from tests.support.chapters import write_everywhere
from tests.support.committee import accept, convene, decide, propose, review
from tests.support.history import fill_in_the_past
from tests.support.reports import correct, issue, stand_in_renderer
from tests.support.scenarios import add_projection
from tests.support.season import begin_the_season
from tests.support.snapshots import built_once
from tests.support.worksheets import example_case, fill, submit, worksheet_of


@built_once
def busy_agency(cast, say=lambda label: f"Invented {label}"):
    fields = [f"{part}_{code}" for part in ("name", "declaration", "signatory") for code in ("zh", "en")]
    update_agency(cast.administrator, **{field: say(field) for field in fields})
    for person in (cast.lead, cast.chair, *cast.reviewers, cast.compliance, cast.methodologist):
        update_person(cast.administrator, person, name=say(person.username))
    world = SimpleNamespace(cast=cast, recused=cast.members[5])
    world.newcomer = create_person(cast.administrator, username="newcomer", name=say("newcomer"))
    world.token, _secret = create_token(cast.lead, say("token"), ["read"], 30)
    world.draft = _methodologies(cast, say)
    world.issued = _issued(cast, say)
    versions.impact_of(cast, world.draft)
    world.model_test = model_tests.approved_upload(cast, say)
    world.issuer, world.bond = world.issued.issuer, world.issued.bonds.first()
    world.earlier_report, world.bond_entry = fill_in_the_past(cast, say, world.bond)
    world.report = world.issued.reports.last()
    world.in_vote = _in_vote(cast, say, "voting", peer=world.issuer)
    world.returned = _returned(cast, say)
    world.source = world.returned.source_files.first()
    world.picture, world.comment = write_everywhere(cast, say, world.returned)
    world.barring = _rulings(cast, say, world)
    start_stress_test(cast.head, [("revenue", "-15")])
    world.signing = _signing(cast, say)
    _discontinued(cast, say)
    keep_issuers_private(cast.compliance, [world.issuer.pk], say("private"))
    world.caption = RememberedCaption.objects.create(
        key="caption", caption=say("caption"), item="cash", confirmed_by=cast.lead
    )
    save_region(cast.lead, say("region"), 2025, {"gdp": "1", "budget_expenditure": "1"})
    with stand_in_renderer():
        run_due_jobs()
    world.order, world.delivery, world.vendor_preview = begin_the_season(cast, say, world.issuer)
    world.stress_test = StressTest.objects.get()
    install_certificate(cast.administrator, self_signed(say("holder")), "")
    world.job = Job.objects.create(kind="mail", key="failed", state="failed", error=say("failure"))
    return world


def _rulings(cast, say, world):
    """A paper that is struck out and one that is waived, a leaver, and an issuer that is barred again."""
    own = Category("own", say("category")[:40], say("category")[:80], [world.returned.kind])
    save_checklist(cast.compliance, [*current_checklist(), own])
    waive_paper(cast.lead, world.returned, own.key, say("waiver"))
    save_checklist(cast.compliance, [*current_checklist()[:-1], replace(own, needed_for=[])])
    wrong = attach_source_file(cast.lead, world.returned, write_file(say("wrong file"), b"Wrong"))
    strike_out(cast.lead, wrong, say("striking out"))
    record_departure(cast.compliance, world.newcomer, date(2025, 1, 1), "client", say("employer")[:200])
    close_exception(cast.compliance, WAIVERS, WAIVERS.open_rows().get(), say("closing note"))
    barred = create_issuer(cast.compliance, name=say("barred"))
    unbar_issuer(cast.compliance, bar_issuer(cast.compliance, barred, say("first bar")), say("unbarring"))
    return bar_issuer(cast.compliance, barred, say("bar"))


def _discontinued(cast, say):
    """After its decision. Compliance consents to a new rating, and lifts a member's conflict."""
    rating = written_rating(cast, say, "discontinued")
    _decide(cast, say, rating)
    abandon_rating(cast.compliance, rating, say("discontinuing"))
    consent_to_restart(cast.compliance, rating, say("consent"))
    lift_conflict(cast.compliance, rating.declarations.exclude(ground="").get(), say("lifting"))


def _methodologies(cast, say):
    def words(label):
        return {"zh": say(label), "en": say(label)}

    reason = Text(**words("assumption"))
    changes = {"title": words("title"), "scope": words("scope"), "judgments.brand.label": words("brand")}
    relabelled = versions.change(cast.methodologist, versions.draft_of(cast, "pengyuan-corporate"), changes)
    versions.impact_of(cast, relabelled)
    approve_version(cast.approver, relabelled, relabelled.sha256, say("approval"))
    retire_version(cast.methodologist, versions.in_force("pengyuan-leasing"), say("retirement"))
    draft = versions.draft_of(cast, "pengyuan-corporate")
    return versions.change(cast.methodologist, draft, {"factors.leverage_volatility.max": 1}, reason)


def written_rating(cast, say, label, earlier_grade=None, supporter="", **options):
    fields = {name: say(f"{label} {name}") for name in ("name", "name_en", "industry", "region")}
    issuer = create_issuer(cast.lead, **fields)
    issuer.credit_code = f"={label}<i>"[:18]  # As release 1.0.0 stored it, unchecked.
    issuer.save()
    if earlier_grade:
        record_earlier_rating(cast.compliance, issuer, date(2020, 1, 1), earlier_grade)
    bond = save_bond(cast.lead, issuer, name=say("bond"), code="=1+1<i>", matures_on=date(2099, 1, 1))
    rating = started_rating(cast, issuer=issuer, bonds=[bond], **options)
    grounds = {"grade": "A", "ability": say("ability"), "willingness": say("willingness")}
    case = example_case() | {
        "notes": {"brand": say("note")},
        "adjustments": [{"factor": "support", "amount": 1, "reason": say("adjustment")}],
        "supporters": {"supporter": {"name": supporter or say("supporter"), **grounds}},
        "adjusted_items": [{"item": "cash", "year": 2025, "value": "11", "reason": say("adjusted item")}],
        "adjusted_indicators": [{"indicator": "quick_ratio", "value": "1", "reason": say("adjusted ratio")}],
        "year_weights": {"percent": [20, 30, 50], "reason": say("weights")},
    }
    case["statements"]["2025"]["other_receivables"] = 15  # A red flag, to be answered.
    case["answers"] = {"heavy_other_receivables": say("answer")}
    case["judgments"]["industry_risk"] = [{"name": say("industry"), "score": 3, "share": 100}]
    worksheet = fill(cast, rating, case)
    bonds = deepcopy(worksheet.bonds)
    bonds[0]["notches"] = [{"factor": "put", "notches": -1, "reason": say("bond notch")}]
    origin = {name: say(name) for name in ("file", "sheet", "cell", "caption")}
    source = attach_source_file(cast.lead, rating, write_file(say("file"), b"Invented material"))
    worksheet = save_worksheet(
        cast.lead,
        rating,
        worksheet.save_count,
        text={section: say(section) for section in SECTIONS},
        bonds=bonds,
        origins={"2025": {"cash": origin | {"source_file": source.pk}}},
        recommended_grade="A",
        recommendation_reason=say("recommendation"),
    )
    keep_what_if(cast.lead, rating, worksheet.save_count, "forecast", case | {"adjustments": []})
    add_projection(
        cast.lead, rating, name=say("s")[:40], note=say("scenario"), years="1", supports="forecast"
    )
    return rating


def _before_the_committee(cast, say, rating):
    revision = submit(cast, rating)
    for reviewer in cast.reviewers:
        sign_off(reviewer, revision, say("comment"))
    rating.refresh_from_db()
    convene(cast, rating, size=6)
    declare_conflicts(cast.members[5], rating, "other", say("conflict"))
    return propose(cast, rating, [(say("override"), -3, say("override reason"))], note=say("motion"))


def _in_vote(cast, say, label, peer):
    rating = written_rating(cast, say, label, supporter=peer.name)
    add_peer(cast.lead, rating, peer.pk)
    voting = _before_the_committee(cast, say, rating)
    note_meeting(cast.chair, rating.agenda_items.get().meeting, say("meeting note"))
    ask_for_return(cast.lead, rating.revision, say("asking back"))
    cast_ballot(cast.members[3], voting, "dissent", "BBB", say("sealed dissent"))
    return rating


def _decide(cast, say, rating):
    voting = _before_the_committee(cast, say, rating)
    for member in cast.members[:4]:
        cast_ballot(member, voting, "agree")
    cast_ballot(cast.members[4], voting, "dissent", "BBB", say("dissent"))
    write_minutes(cast.chair, rating, say("minutes"))
    rating.refresh_from_db()


def _issued(cast, say):
    """A large downgrade with a large override, corrected once and being corrected again."""
    rating = written_rating(cast, say, "issued", "AAA", occasion=say("occasion"))
    _decide(cast, say, rating)
    accept(cast, rating)
    issue(cast, rating)
    report = correct(cast, rating, say("correction"), text={"analysis": say("corrected analysis")})
    correct_report(cast.lead, report, say("second correction"))
    record_back_test(cast.compliance, rating.publication, say("finding"))
    review_override(cast.compliance, rating.decisions.get(), say("finding"))
    record_default(cast.compliance, rating.issuer, date(2021, 1, 1), say("default"))
    return rating


def _returned(cast, say):
    """Back with its team, with statements waiting to be imported."""
    rating = written_rating(cast, say, "returned")
    send_back(cast.second, submit(cast, rating), say("sent back"))
    _before_the_committee(cast, say, rating)
    return_to_team(cast.chair, rating.revision, say("referral"))
    rows = [*statements.table(), [say("unused caption"), 1, 2, 3]]
    sources = [statements.as_text(rows, name=f"{say('statements')}.csv")]
    rating.refresh_from_db()
    hold_files(cast.lead, rating, sources, {}, read_for(rating, sources, {}))
    clash = merge_text("An invented note", say("typed side"), say("note"))
    set_aside(cast.second, PageValues(worksheet_of(rating), []), "notes.brand", clash, "元")
    assert worksheet_of(rating).result.complete
    return rating


def _signing(cast, say):
    """Decided on appeal, and with the chair for the second time."""
    rating = written_rating(cast, say, "signing")
    _decide(cast, say, rating)
    tell_issuer(cast.lead, rating)
    lodge_appeal(cast.lead, rating, say("appeal"), [write_file(say("new material"), b"New material")])
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    request_approval(cast.lead, rating)
    return_report(cast.chair, rating, say("returned report"))
    request_approval(cast.lead, rating)
    for person in (cast.lead, cast.reviewers[1], *cast.members[:2], cast.compliance):
        request_preview(person, rating)
    return rating
