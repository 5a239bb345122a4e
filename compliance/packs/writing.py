"""Put a rating's whole file into one zip. docs/audit.md describes the format."""

import json
from collections.abc import Iterator
from hashlib import sha256
from pathlib import PurePath

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from accounts.models import Agency, User
from committee.records import minutes_of, reviews_of, rounds_of
from compliance.disclosure.packing import disclosure_of
from compliance.independence.packing import independence_of, papers_of
from compliance.models import Closure, FollowUp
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
from compliance.readable_copies.copying import copies_for_pack
from compliance.trail.wording import worded
from core import clock
from core.audit.hashing import ENTRY_FIELDS, canonical
from core.audit.verification import chain_head, seal_holds
from core.files.names import portable_name
from core.files.spreadsheets import Sheet, write_csv
from core.files.storage import read_file
from core.files.zips import zipped
from core.models import AuditEntry
from core.refusals import Refusal
from methodologies.models import MethodologyVersion
from ratings.comments.threads import comments_of
from ratings.history.showing import history_for_pack
from ratings.models import Rating, Revision, Stage
from ratings.write_up.chapters.reading import chapters_of
from reports.committee_paper.composing import render_committee_paper
from reports.document.minutes import render_minutes
from reports.rendering.process import RenderingError

Members = Iterator[tuple[str, bytes]]
REVISION_FIELDS = (
    *("number", "created_at", "submitted_by", "definition_sha256", "indicative_grade", "standalone_grade"),
    *(
        "frozen_names",
        "model_grade",
        "recommended_grade",
        "recommendation_reason",
        "outlook",
        "watch",
        "bonds",
    ),
    *(
        "assumptions",
        "text",
        "chapters",
        "origins",
        "engine",
        "peers",
        "figures",
        "flags",
        "scenarios",
        "what_ifs",
    ),
)


def write_pack(actor: User, rating: Rating) -> bytes:
    language = get_language() or settings.LANGUAGE_CODE
    # Decisions are read first, so that the revision of each is certain to be in the pack.
    files = dict(_committee(rating, language))
    revisions = list(rating.revisions.select_related("version", "submitted_by").order_by("number"))
    for revision in revisions:
        files.update(_revision(revision, language))
    files.update(copies_for_pack(actor, rating))
    files.update([*_worksheet(rating), *_text(rating), *_stored_files(rating), *_audit(rating)])
    files |= {"papers.json": _json(papers_of(rating)), "independence.json": _json(independence_of(rating))}
    files["history.json"] = _json(history_for_pack(rating))
    if rulings := disclosure_of(rating):
        files["disclosure.json"] = _json(rulings)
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
    files[MANIFEST] = _json(manifest)
    files[CHECKSUMS] = checksums(digests | {MANIFEST: sha256(files[MANIFEST]).hexdigest()})
    return zipped(files)


def _committee(rating: Rating, language: str) -> Members:
    decisions = rating.decisions.select_related("revision", "round").prefetch_related(
        "motion__overrides__author"
    )
    yield (
        DECISIONS,
        _json(
            [
                {
                    **decision.terms,
                    "revision": decision.revision.number,
                    "round": decision.round.number,
                    "on_appeal": decision.on_appeal,
                    "decided_at": decision.created_at,
                    "rules": decision.rules,
                    "overrides": [
                        _fields(override, "name", "notches", "target", "reason", "author")
                        for override in decision.motion.overrides.all()
                    ],
                }
                for decision in decisions.order_by("id")
            ]
        ),
    )
    yield "reviews.json", _json(reviews_of(rating))
    yield "ballots.json", _json(rounds_of(rating))
    yield "minutes.json", _json(minutes_of(rating, for_compliance=True))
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
        _json(
            [
                _fields(one, "created_at", "author", "finding", "conclusion")
                | {"on": "large move" if one.move_id else "large override"}
                for one in follow_ups
            ]
            + [
                _fields(one, "created_at", "author", "detail") | {"finding": one.note, "on": one.kind}
                for one in Closure.objects.filter(rating=rating).select_related("author")
            ]
        ),
    )


def _revision(revision: Revision, language: str) -> Members:
    definition, source = _definition(revision.version)
    # Whoever checks the pack has no key to test the seal with.
    more = {"definition": definition, "seal_holds": seal_holds(revision)}
    yield definition, source
    yield (
        REVISION.format(revision.number),
        _json(_fields(revision, *REVISION_FIELDS) | more),
    )
    yield CASE.format(revision.number), _json(revision.case)
    yield RESULT.format(revision.number), _json(revision.snapshot)
    for row in revision.frozen_scenarios.all():
        content = _fields(row, "results", "statements") | {"seal_holds": seal_holds(row)}
        yield SCENARIO.format(revision.number, row.number), _json(content)
    yield f"revisions/{revision.number}/trace.json", _json(revision.result.to_json(language))
    if not more["seal_holds"]:  # It would pass altered figures off as what the committee read.
        return
    try:
        yield f"revisions/{revision.number}/committee-paper.pdf", render_committee_paper(revision, language)
    except RenderingError as error:
        raise Refusal(_("The committee paper could not be rendered: %(cause)s") % {"cause": error}) from error


def _worksheet(rating: Rating) -> Members:
    """Work that was never frozen. It may be incomplete, so no grade is recomputed from it."""
    if rating.stage in (Stage.WORKSHEET, Stage.ABANDONED):
        yield _definition(rating.version)
        yield "worksheet/case.json", _json(rating.worksheet.case)
        yield "worksheet/text.json", _json(rating.worksheet.text)
        if rating.worksheet.scenarios:
            yield "worksheet/scenarios.json", _json(rating.worksheet.scenarios)


def _text(rating: Rating) -> Members:
    yield "comments.json", _json(comments_of(rating))
    if rating.stage != Stage.ISSUED:
        yield "worksheet/chapters.json", _json(chapters_of(rating.worksheet))
    for file in (picture.file for picture in rating.pictures.select_related("file")):
        yield f"pictures/{file.sha256}{PurePath(file.name).suffix}", read_file(file)


def _definition(version: MethodologyVersion) -> tuple[str, bytes]:
    return "methodology/" + portable_name(f"{version.key}-v{version.number}.yaml"), version.source.encode()


def _stored_files(rating: Rating) -> Members:
    reports = list(rating.reports.select_related("file", "supersedes").order_by("id"))
    yield (
        "reports.json",
        _json(
            [
                _fields(report, "number", "language", "issued_on", "valid_until")
                | {"sha256": report.file.sha256, "supersedes": report.supersedes and report.supersedes.number}
                for report in reports
            ]
        ),
    )
    for report in reports:
        yield "reports/" + portable_name(f"{report.number}.pdf"), read_file(report.file)
    for number, source in enumerate(rating.source_files.select_related("file").order_by("id"), start=1):
        yield "sources/" + portable_name(f"{number}-{source.file.name}"), read_file(source.file)


def _audit(rating: Rating) -> Members:
    entries = list(AuditEntry.objects.filter(rating_id=rating.pk))
    yield ENTRIES, _json([_fields(entry, *ENTRY_FIELDS, "hash") for entry in entries])
    rows: list[list[object]] = []
    for entry in entries:
        words = worded(entry, rating.version.definition)
        start = [entry.sequence, entry.at, words.who, words.what]
        rows += [[*start, one.name, one.before, one.after] for one in words.changes] or [[*start, "", "", ""]]
    header = [_("Entry number"), _("When"), _("Who"), _("What"), _("Item"), _("Before"), _("After")]
    yield "audit/entries.csv", write_csv(Sheet(_("Audit trail"), header, rows))


def _fields(row: object, *names: str) -> dict[str, object]:
    return {name: getattr(row, name) for name in names}


def _json(value: object) -> bytes:
    return (json.dumps(json.loads(canonical(value)), ensure_ascii=False, indent=1) + "\n").encode()
