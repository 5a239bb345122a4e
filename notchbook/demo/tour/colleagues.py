"""What the invented colleagues do for the visitor, by the actions that real people use.

Each function does only what is still undone, since the visitor may have played any of their parts.
"""

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from django.utils.translation import get_language

from accounts.models import User
from committee.appeals.feedback import record_feedback, tell_issuer
from committee.meetings.actions import schedule_meeting
from committee.meetings.sittings import Sitting, sitting_of
from committee.models import Round
from committee.reviews.actions import sign_off
from committee.voting.ballots import cast_ballot
from committee.voting.motions import NewOverride, propose_motion
from core import clock
from core.audit import action
from core.refusals import refuse_if
from methodologies.engine import GRADES, notch
from notchbook.demo.certificate import sign_and_seal_reports
from notchbook.demo.companies import last_audited_year, with_grade_chosen
from notchbook.demo.papermaker import block_of
from notchbook.demo.papers import complete_file
from notchbook.demo.people import Staff, present_staff
from notchbook.demo.procedure import ATTENDING, COMMENTS, Assignment, explained
from notchbook.demo.tour import stops
from notchbook.demo.tour.annual_report import NOTES_ITEMS, annual_report
from notchbook.demo.tour.company import Packager, next_company, words
from notchbook.demo.turns import whose_turn
from ratings.exhibits.drafting.filling import Filler
from ratings.exhibits.facts import Facts
from ratings.models import Rating, Stage, Worksheet
from ratings.revisions.submission import why_not_submit
from ratings.statements.uploads.actions import hold_files, read_for
from ratings.team.conflicts import declare_conflicts, undeclared
from ratings.worksheet.saving import save_worksheet
from ratings.write_up.chapters.reading import chapters_of, language_of
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, is_empty, text, walk
from reports.drafting.drafts import current_draft
from reports.issuing.approval import approve_report, request_approval, save_report_wording
from reports.signing.keys import certificate_in_use


@action
def prepare_rating() -> Rating:
    """With all but the visitor's part: the two years that the annual report prints, and one chapter."""
    staff, language = present_staff(), (get_language() or "zh")[:2]
    if not certificate_in_use():  # As in a demo that release 1.0.0 loaded.
        sign_and_seal_reports()
    company = next_company(language)
    rating, case = Assignment(staff, company).rating, company.case()
    for year in (last_audited_year() - 1, last_audited_year()):
        figures = case["statements"][str(year)]
        case["statements"][str(year)] = {key: figures[key] for key in NOTES_ITEMS}
    _save(staff, rating, case)
    _write_empty_chapters(staff, rating, language)
    return rating


def drop_annual_report(rating: Rating) -> None:
    sources = [annual_report(rating.issuer)]
    hold_files(present_staff().lead, rating, sources, {}, read_for(rating, sources, {}))


def give_reasons(rating: Rating) -> None:
    """A mark that the colleague has no answer to is removed."""
    reasons = words("zh")["reasons"] | words("en")["reasons"]
    for chapter in chapters_of(rating.worksheet):
        document = deepcopy(chapter["document"])
        for parent in [one for one in walk(document) if "content" in one]:
            for place in [one for one in parent["content"] if one["type"] == "reason"]:
                prompt = place.pop("attrs")["prompt"].lower()
                if reason := next((reasons[key] for key in reasons if key in prompt), None):
                    place.update(text(reason))
            parent["content"] = [one for one in parent["content"] if one["type"] != "reason"]
        if document != chapter["document"]:
            write_chapter(present_staff().second, rating, chapter["key"], document, chapter["document"])


def fill_gaps(rating: Rating) -> None:
    """What the visitor entered stays."""
    staff, definition = present_staff(), rating.version.definition
    case = _beneath(Packager(rating.issuer.name, "").case(), rating.worksheet.case)
    _save(staff, rating, with_grade_chosen(definition, explained(definition, case)))
    _write_empty_chapters(staff, rating, _language(rating)[:2])
    give_reasons(rating)
    complete_file(staff.lead, rating)
    refuse_if(why_not_submit(Rating.objects.get(id=rating.pk)))


def review_and_vote(rating: Rating) -> None:
    """Up to the last ballot."""
    staff = present_staff()
    while rating.stage == Stage.REVIEW and (revision := rating.revision):
        [reviewer] = _declared(rating, whose_turn(rating))
        sign_off(reviewer, revision, COMMENTS[revision.reviews.count()])
        rating.refresh_from_db()
    if sitting_of(rating) is None:
        schedule_meeting(staff.secretary, clock.today(), staff.chair, staff.members[:ATTENDING], [rating])
    if sitting := sitting_of(rating):
        _declared(rating, sitting.voters)
        _vote(rating, sitting, sitting.item.open_round or _propose(rating, sitting.chair or staff.chair))


def issue(rating: Rating) -> None:
    if rating.stage == Stage.FEEDBACK:
        if not hasattr(rating.decisions.latest("id"), "notice"):
            tell_issuer(rating.lead, rating)
        record_feedback(rating.lead, rating)
        rating.refresh_from_db()
    draft = current_draft(rating)
    if draft and not draft.with_chair:
        save_report_wording(rating.lead, rating, draft.fingerprint, language=_language(rating))
        draft = request_approval(rating.lead, rating)
    if draft:
        approve_report(whose_turn(rating)[0], rating, draft.fingerprint)


HELP: dict[str, Callable[[Rating], None]] = {
    stops.DROP.name: drop_annual_report,
    stops.REASONS.name: give_reasons,
    stops.GAPS.name: fill_gaps,
    stops.REVIEW.name: review_and_vote,
    stops.AGAIN.name: review_and_vote,
    stops.APPROVE.name: issue,
}


def _language(rating: Rating) -> str:
    return language_of(chapters_of(rating.worksheet))


def _save(staff: Staff, rating: Rating, case: dict[str, Any]) -> None:
    worksheet = Worksheet.objects.get(rating=rating)
    outlook = worksheet.outlook or "stable"
    save_worksheet(
        staff.second, rating, worksheet.save_count, case=case, outlook=outlook, scope_confirmed=True
    )


def _beneath(usual: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """The case, with the usual judgments where it has none, and the usual figures if its unit is theirs."""
    case = own | {"judgments": usual["judgments"] | own.get("judgments", {})}
    if own["unit"] == usual["unit"]:
        given = own.get("statements", {})
        case["statements"] = given | {
            year: figures | given.get(year, {}) for year, figures in usual["statements"].items()
        }
    return case


def _write_empty_chapters(staff: Staff, rating: Rating, language: str) -> None:
    worksheet, written = Worksheet.objects.get(rating=rating), words(language)["chapters"]
    # Not saved. A live grade can be placed only in a text that has one.
    worksheet.case = Packager(rating.issuer.name, "").case()
    filler = Filler(Facts.of(rating, worksheet), language)
    for chapter in chapters_of(worksheet):
        if chapter["key"] in written and is_empty(chapter["document"]):
            blocks = [block_of(filler, entry) for entry in written[chapter["key"]]]
            write_chapter(staff.second, rating, chapter["key"], doc(*blocks))


def _declared(rating: Rating, people: list[User]) -> list[User]:
    for person in undeclared(rating, people):
        declare_conflicts(person, rating)
    return people


def _propose(rating: Rating, chair: User) -> Round:
    revision, (name, reason) = rating.revisions.latest("id"), words(_language(rating)[:2])["override"]
    overrides = [] if revision.model_grade == GRADES[-1] else [NewOverride(name, -1, reason)]
    return propose_motion(chair, revision, overrides)


def _vote(rating: Rating, sitting: Sitting, voting: Round) -> None:
    """Just so many agree that the last ballot decides."""
    lacking = sitting.needed - voting.ballots.filter(choice="agree").count()
    for place, member in enumerate(whose_turn(rating)[:-1], 1):
        if place < lacking:
            cast_ballot(member, voting, "agree")
        else:
            reason = words(_language(rating)[:2])["dissent"]
            cast_ballot(member, voting, "dissent", notch(voting.motion.grade, 1), reason)
