"""Check a text against the statements and the grades."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from django.utils.translation import gettext as _

from core.language import local
from ratings.exhibits.facts import Facts
from ratings.exhibits.phrases import live_text, phrase
from ratings.exhibits.standard import has_content
from ratings.exhibits.tie_out.grades import wrong_grades
from ratings.exhibits.tie_out.statements import disagreement, reader_for, table_claims
from ratings.worksheet.periods import period_label
from ratings.write_up.documents.nodes import Node, children, plain_text, table_rows, walk


@dataclass(frozen=True)
class Finding:
    # The words to underline, if any.
    text: str
    message: str


def tie_out(facts: Facts, document: Node) -> list[Finding]:
    """Live figures are read with the rest, since the words around one may name another year."""
    reader, live = reader_for(facts), partial(live_text, facts)
    claims = [claim for words in _passages(facts, document) for claim in reader.claims(words)]
    for exhibit in walk(document, "exhibit"):
        if (shown := children(exhibit)[0])["type"] == "table":
            claims += table_claims(reader, table_rows(shown, live), exhibit["attrs"]["caption"])
    figures = [Finding(claim.passage, fault) for claim in claims if (fault := disagreement(facts, claim))]
    return list(dict.fromkeys([*grade_findings(facts, document), *figures, *empty_parts(facts, document)]))


def grade_findings(facts: Facts, document: Node) -> list[Finding]:
    return [Finding(*wrong) for words in _passages(facts, document) for wrong in wrong_grades(facts, words)]


def empty_parts(facts: Facts, document: Node) -> Iterator[Finding]:
    """Live figures and standard exhibits with nothing to show. They keep a text from being submitted."""
    for attrs in (each["attrs"] for each in walk(document, "live")):
        key = attrs["line"]
        if phrase(facts, key, attrs["period"], attrs["show"]) is not None:
            continue
        if key.startswith("grade."):
            yield Finding("", _("A live grade has no value yet."))
        else:
            line = local(facts.lines[key].name) if key in facts.lines else key
            message = _(
                "%(line)s, %(period)s: the statements do not give this live figure. Enter it or remove it."
            )
            yield Finding("", message % {"line": line, "period": period_label(attrs["period"])})
    for exhibit in walk(document, "exhibit"):
        shown = children(exhibit)[0]
        if shown["type"] == "standard" and not has_content(facts, shown["attrs"]["name"]):
            message = _(
                "“%(caption)s” has nothing to show. Enter its figures, choose its peers or remove it."
            )
            if shown["attrs"]["name"] == "scenarios":
                message = _(
                    "“%(caption)s” needs a scenario that is ticked for the report, and a grade for each. "
                    "See to that under Scenarios, or remove the exhibit."
                )
            yield Finding("", message % {"caption": exhibit["attrs"]["caption"] or shown["attrs"]["name"]})


def _passages(facts: Facts, document: Node) -> Iterator[str]:
    for part in walk(document):
        if part["type"] in ("paragraph", "heading"):
            yield plain_text(part, partial(live_text, facts))
        elif part["type"] == "footnote":
            yield part["attrs"]["text"]
