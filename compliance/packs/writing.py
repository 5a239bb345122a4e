"""Put a rating's whole file into one zip. docs/audit.md describes the format."""

from hashlib import sha256

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from accounts.models import Agency, User
from committee.records import minutes_of, reviews_of, rounds_of
from compliance.disclosure.packing import disclosure_of
from compliance.independence.packing import independence_of, papers_of
from compliance.models import Closure, FollowUp
from compliance.packs.files import file_members
from compliance.packs.layout import (
    CASE,
    CHECKSUMS,
    DECISIONS,
    ENTRIES,
    FORMAT,
    MANIFEST,
    RESULT,
    REVISION,
    SCENARIO,
    checksums,
)
from compliance.packs.members import Members, as_json, definition_member, fields_of
from compliance.packs.working_papers import BESIDE_THE_CASE, text_members, worksheet_members
from compliance.readable_copies.copying import copies_for_pack
from compliance.trail.wording import worded
from core import clock
from core.audit.hashing import ENTRY_FIELDS
from core.audit.verification import chain_head, seal_holds
from core.files.spreadsheets import Sheet, write_csv
from core.files.zips import zipped
from core.models import AuditEntry
from core.refusals import Refusal
from ratings.history.showing import history_for_pack
from ratings.models import Rating, Revision
from reports.committee_paper.composing import render_committee_paper
from reports.document.minutes import render_minutes
from reports.rendering.process import RenderingError

REVISION_FIELDS = (
    *("number", "created_at", "submitted_by", "definition_sha256", "indicative_grade", "standalone_grade"),
    *("frozen_names", "model_grade", "assumptions", "text", "chapters", "engine", "figures", "flags"),
    *("scenarios", *BESIDE_THE_CASE),
)


def write_pack(actor: User, rating: Rating) -> bytes:
    language = get_language() or settings.LANGUAGE_CODE
    # Decisions are read first, so that the revision of each is certain to be in the pack.
    files = dict(_committee(rating, language))
    revisions = list(rating.revisions.select_related("version", "submitted_by").order_by("number"))
    for revision in revisions:
        files.update(_revision(revision, language))
    files.update(copies_for_pack(actor, rating))
    files.update([*worksheet_members(rating), *text_members(rating), *file_members(rating), *_audit(rating)])
    files |= {
        "papers.json": as_json(papers_of(rating)),
        "independence.json": as_json(independence_of(rating)),
    }
    files["history.json"] = as_json(history_for_pack(rating))
    if rulings := disclosure_of(rating):
        files["disclosure.json"] = as_json(rulings)
    files["README.txt"] = render_to_string("compliance/pack_readme.txt").encode()
    digests = {name: sha256(content).hexdigest() for name, content in files.items()}
    manifest = {
        "format": FORMAT,
        "agency": str(Agency.current()),
        "rating": rating.pk,
        "issuer": rating.names.name,
        "stage": rating.stage,
        "made_at": clock.now(),
        "made_by": actor,
        "chain_head": chain_head(),
        "revisions": [revision.number for revision in revisions],
        "files": digests,
    }
    files[MANIFEST] = as_json(manifest)
    files[CHECKSUMS] = checksums(digests | {MANIFEST: sha256(files[MANIFEST]).hexdigest()})
    return zipped(files)


def _committee(rating: Rating, language: str) -> Members:
    decisions = rating.decisions.select_related("revision", "round").prefetch_related(
        "motion__overrides__author"
    )
    yield (
        DECISIONS,
        as_json(
            [
                {
                    **decision.terms,
                    "revision": decision.revision.number,
                    "round": decision.round.number,
                    "on_appeal": decision.on_appeal,
                    "decided_at": decision.created_at,
                    "rules": decision.rules,
                    "overrides": [
                        fields_of(override, "name", "notches", "target", "reason", "author")
                        for override in decision.motion.overrides.all()
                    ],
                }
                for decision in decisions.order_by("id")
            ]
        ),
    )
    yield "reviews.json", as_json(reviews_of(rating))
    yield "ballots.json", as_json(rounds_of(rating))
    yield "minutes.json", as_json(minutes_of(rating, for_compliance=True))
    if rating.agenda_items.exists():
        try:
            yield "minutes.pdf", render_minutes(rating, language)
        except RenderingError as error:
            raise Refusal(_("The minutes could not be rendered: %(cause)s") % {"cause": error}) from error
    follow_ups = FollowUp.objects.filter(move__rating=rating) | FollowUp.objects.filter(
        decision__rating=rating
    )
    yield (
        "compliance.json",
        as_json(
            [
                fields_of(one, "created_at", "author", "finding", "conclusion")
                | {"on": "large move" if one.move_id else "large override"}
                for one in follow_ups
            ]
            + [
                fields_of(one, "created_at", "author", "subject", "detail")
                | {"finding": one.note, "on": one.kind}
                for one in Closure.objects.filter(rating=rating).select_related("author")
            ]
        ),
    )


def _revision(revision: Revision, language: str) -> Members:
    definition, source = definition_member(revision.version)
    # Whoever checks the pack has no key to test the seal with.
    more = {"definition": definition, "seal_holds": seal_holds(revision)}
    yield definition, source
    yield (
        REVISION.format(revision.number),
        as_json(fields_of(revision, *REVISION_FIELDS) | more),
    )
    yield CASE.format(revision.number), as_json(revision.case)
    yield RESULT.format(revision.number), as_json(revision.snapshot)
    for row in revision.frozen_scenarios.all():
        content = fields_of(row, "results", "statements") | {"seal_holds": seal_holds(row)}
        yield SCENARIO.format(revision.number, row.number), as_json(content)
    yield f"revisions/{revision.number}/trace.json", as_json(revision.result.to_json(language))
    if not more["seal_holds"]:  # It would pass altered figures off as what the committee read.
        return
    try:
        yield f"revisions/{revision.number}/committee-paper.pdf", render_committee_paper(revision, language)
    except RenderingError as error:
        raise Refusal(_("The committee paper could not be rendered: %(cause)s") % {"cause": error}) from error


def _audit(rating: Rating) -> Members:
    entries = list(AuditEntry.objects.filter(rating_id=rating.pk))
    yield ENTRIES, as_json([fields_of(entry, *ENTRY_FIELDS, "hash") for entry in entries])
    rows: list[list[object]] = []
    for entry in entries:
        words = worded(entry, rating.version.definition)
        start = [entry.sequence, entry.at, words.who, words.what]
        rows += [[*start, one.name, one.before, one.after] for one in words.changes] or [[*start, "", "", ""]]
    header = [_("Entry number"), _("When"), _("Who"), _("What"), _("Item"), _("Before"), _("After")]
    yield "audit/entries.csv", write_csv(Sheet(_("Audit trail"), header, rows))
