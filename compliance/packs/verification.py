"""Check an evidence pack. This needs no database and no key."""

import json
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from lzma import LZMAError
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.utils.translation import gettext as _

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
from compliance.verification.recomputing import Record, recompute
from compliance.verification.scenarios import scenario_problems
from methodologies.engine import FIRST_ENGINE, loads_case, notch

SUBMITTED = "worksheet.submitted"
LARGEST_PARSED = 32 * 2**20
UNREADABLE = (BadZipFile, EOFError, LZMAError, OSError, RuntimeError, ValueError, zlib.error)
MALFORMED = (AttributeError, LookupError, TypeError, *UNREADABLE)


@dataclass
class Findings:
    problems: list[str] = field(default_factory=list)
    confirmed: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def check_pack(path: Path) -> Findings:
    try:
        with ZipFile(path) as pack:
            return _findings(pack)
    except UNREADABLE as error:
        return Findings([_("%(name)s cannot be read: %(cause)s") % {"name": path, "cause": error}])


def _findings(pack: ZipFile) -> Findings:
    if MANIFEST not in pack.namelist():
        return Findings([_("%(name)s is missing.") % {"name": MANIFEST}])
    try:
        manifest = _parsed(pack, MANIFEST)
        if manifest["format"] != FORMAT:
            message = _("The format in %(name)s is %(format)s, which this release does not know.")
            return Findings([message % {"name": MANIFEST, "format": manifest["format"]}])
        if problems := list(_file_problems(pack, manifest["files"])):
            return Findings(problems)
        message = _("%(issuer)s: all %(count)s files match the manifest.")
        findings = Findings(
            confirmed=[message % {"issuer": manifest["issuer"], "count": len(manifest["files"])}]
        )
    except MALFORMED as error:
        return Findings([_("%(name)s cannot be read: %(cause)s") % {"name": MANIFEST, "cause": repr(error)}])
    try:
        _check_grades(pack, manifest["revisions"], findings)
    except MALFORMED as error:
        findings.problems.append(_("The grade cannot be recomputed: %(cause)s") % {"cause": repr(error)})
    return findings


def _file_problems(pack: ZipFile, listed: dict[str, str]) -> Iterator[str]:
    present = Counter(info.filename for info in pack.infolist() if info.file_size or not info.is_dir())
    for name in sorted({*listed, MANIFEST, CHECKSUMS, *present}):
        if not present[name]:
            yield _("%(name)s is missing.") % {"name": name}
        elif present[name] > 1 or name not in (*listed, MANIFEST, CHECKSUMS):
            yield _("%(name)s was added.") % {"name": name}
        elif name in listed and _digest(pack, name) != listed[name]:
            yield _("%(name)s was changed.") % {"name": name}
    if present[CHECKSUMS] and _read(pack, CHECKSUMS) != checksums(
        listed | {MANIFEST: _digest(pack, MANIFEST)}
    ):
        yield _("%(name)s was changed.") % {"name": f"{MANIFEST} / {CHECKSUMS}"}


def _check_grades(pack: ZipFile, numbers: list[int], findings: Findings) -> None:
    model_grades = {number: _check_revision(pack, number, findings) for number in numbers}
    for decision in _parsed(pack, DECISIONS):
        notches = sum(override["notches"] for override in decision["overrides"])
        terms = {
            "model": model_grades[decision["revision"]],
            "notches": f"{notches:+}" if notches else "0",
            "grade": decision["grade"],
        }
        if decision["model_grade"] == terms["model"] and notch(terms["model"], notches) == terms["grade"]:
            message = _(
                "The final grade %(grade)s is the model grade %(model)s with overrides of %(notches)s."
            )
            findings.confirmed.append(message % terms)
        else:
            message = _(
                "The final grade %(grade)s is not the model grade %(model)s with overrides of %(notches)s."
            )
            findings.problems.append(message % terms)


def _check_revision(pack: ZipFile, number: int, findings: Findings) -> str:
    """Returns its recorded model grade."""
    name = REVISION.format(number)
    revision = _parsed(pack, name)
    record = Record(
        source=_read(pack, revision["definition"]).decode(),
        definition_sha256=revision["definition_sha256"],
        case=loads_case(_read(pack, CASE.format(number))),
        snapshot=_parsed(pack, RESULT.format(number)),
        assumptions=revision["assumptions"],
        model_grade=revision["model_grade"],
        engine=revision.get("engine", FIRST_ENGINE),
    )
    findings.problems += [f"{name}: {each}" for each in _scenario_problems(pack, revision, number, record)]
    found = recompute(record)
    problems, sealed = found.problems, revision.get("seal_holds", True)
    if found.corrections and sealed and _as_submitted(pack, number, record):
        proviso = _("A pack alone cannot prove the moved figures: have the agency confirm its SHA-256.")
        findings.notices.append(f"{name}: {found.notice(record.model_grade)} {proviso}")
        return record.model_grade
    if not sealed:
        problems = [*problems, _("It differed from its audit entry when the pack was made.")]
    findings.problems += [f"{name}: {problem}" for problem in problems]
    if not problems:
        message = _("Revision %(number)s recomputes to the model grade %(grade)s.")
        findings.confirmed.append(message % {"number": number, "grade": record.model_grade})
    return record.model_grade


def _scenario_problems(pack: ZipFile, revision: Any, number: int, record: Record) -> Iterator[str]:
    summaries = revision.get("scenarios", ())
    rows = {each["id"]: _parsed(pack, SCENARIO.format(number, each["id"])) for each in summaries}
    if not all(row["seal_holds"] for row in rows.values()):
        yield _("It differed from its audit entry when the pack was made.")
    yield from scenario_problems(record, summaries, {key: row["results"] for key, row in rows.items()})


def _as_submitted(pack: ZipFile, number: int, record: Record) -> bool:
    """Whether the enclosed audit entry names the same engine and grade."""
    submissions = [json.loads(one["after"]) for one in _parsed(pack, ENTRIES) if one["event"] == SUBMITTED]
    return (number, record.engine, record.model_grade) in [
        (one["revision"], one.get("engine", FIRST_ENGINE), one["model_grade"]) for one in submissions
    ]


def _digest(pack: ZipFile, name: str) -> str:
    """Blank for a member that is too damaged to unpack."""
    hashed = sha256()
    try:
        with pack.open(name) as member:
            while chunk := member.read(2**20):
                hashed.update(chunk)
    except UNREADABLE:
        return ""
    return hashed.hexdigest()


def _read(pack: ZipFile, name: str) -> bytes:
    with pack.open(name) as member:
        content = member.read(LARGEST_PARSED + 1)
    if len(content) > LARGEST_PARSED:
        raise ValueError(f"{name} is larger than any that a pack holds")
    return content


def _parsed(pack: ZipFile, name: str) -> Any:
    return json.loads(_read(pack, name))
