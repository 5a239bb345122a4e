"""A first draft of the financial chapter, from the statements alone."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils.translation import gettext as _

from core.refusals import Refusal
from methodologies.engine import Text
from methodologies.engine.basics.numbers import ZERO
from ratings.exhibits.drafting.filling import Filler
from ratings.exhibits.drafting.rules import Block, Sentence, blocks
from ratings.exhibits.facts import Facts
from ratings.exhibits.standard import standard_exhibit
from ratings.exhibits.standard.kinds import standards
from ratings.write_up.documents.nodes import Node, exhibit, heading, node, paragraph, plain_text, text

# A part is described if it is this percentage of its total.
LARGE_PART, MOST_PARTS = 5, 5
SOURCE = Text("公司财务报表，本机构整理", "The company's statements and the agency's calculations")
SCENARIO_SOURCE = Text("公司财务报表，本机构测算", "The company's statements; the agency's projections")
PEER_SOURCE = Text("各公司财务报表，本机构整理", "The companies' statements and the agency's calculations")


def draft_financial_chapter(facts: Facts, language: str) -> list[Node]:
    """The chapter's blocks, in "zh" or "en"."""
    if not facts.years:
        raise Refusal(_("Enter the statements of the rated years first."))
    written = [each for block in blocks() if (each := _block(Filler(facts, language), block))]
    kinds = [each["type"] for each in written[1:]] + ["heading"]
    return [
        each for each, after in zip(written, kinds, strict=True) if not each["type"] == after == "heading"
    ]


def standard_node(name: str, language: str) -> Node:
    """A standard exhibit with its usual caption and source."""
    standard = standards()[name]
    source = {"peers": PEER_SOURCE, "scenarios": SCENARIO_SOURCE}.get(standard.kind, SOURCE)
    return exhibit(node("standard", name=name), standard.title.get(language), source.get(language))


def _block(filler: Filler, block: Block) -> Node | None:
    facts = filler.facts
    if block.heading:
        return heading(block.heading.get(filler.language))
    if block.exhibit:
        return (
            standard_node(block.exhibit, filler.language) if standard_exhibit(facts, block.exhibit) else None
        )
    sentences = _sentences(filler, block.paragraph)
    if block.each_of:
        year = facts.years[-1]
        parts = [
            key for key in facts.largest(block.each_of, year) if (facts.share(key, year) or 0) >= LARGE_PART
        ]
        each = [
            said for key in parts[:MOST_PARTS] for said in _sentences(replace(filler, part=key), block.repeat)
        ]
        sentences = sentences + each if each else []
    gap = [text(" ")] if filler.language == "en" else []
    inline = [part for sentence in sentences for part in (*gap, *sentence)][len(gap) :]
    return paragraph(*inline) if inline else None


def _sentences(filler: Filler, sentences: Iterable[Sentence]) -> list[list[Node]]:
    written, last_said = [], False
    for sentence in sentences:
        if sentence.otherwise and last_said:
            continue
        parts = filler.fill(getattr(sentence, filler.language)) if _applies(filler, sentence) else None
        last_said = parts is not None
        if parts and sentence.ask:
            written.append([node("reason", prompt=plain_text(paragraph(*parts)))])
        elif parts:
            written.append(
                [part | {"marks": [{"type": "bold"}]} if sentence.lead else part for part in parts]
            )
    return written


def _applies(filler: Filler, sentence: Sentence) -> bool:
    facts = filler.facts
    return (
        sentence.suits in (None, "financial" if facts.financial else "general")
        and (sentence.when is None or bool(facts.figures.holds(sentence.when, facts.years[-1])))
        and all(_has_moved(facts, filler.line(choices), least) for choices, least in sentence.moved.items())
    )


def _has_moved(facts: Facts, key: str, least: int) -> bool:
    year = int(facts.years[-1])
    now, before = facts.value(key, str(year)), facts.value(key, str(year - 1))
    if before is None and facts.largest(facts.whole_of(key) or "", str(year - 1)):
        before = ZERO  # Last year's statement is whole without it, so the line is new.
    if now is None or before is None or now == before:
        return False
    gap = abs(now - before)
    return gap >= least if facts.lines[key].unit == "percent" else gap * 100 >= abs(before) * least
