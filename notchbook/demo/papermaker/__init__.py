"""The demo's full report: an invented papermaker, with whole statements and a text that follows them."""

import csv
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from accounts.models import User
from notchbook.demo.companies import Company, last_audited_year
from ratings.exhibits.drafting import draft_financial_chapter
from ratings.exhibits.drafting.filling import Filler
from ratings.exhibits.facts import Facts
from ratings.models import Rating, Worksheet
from ratings.worksheet.case_paths import put
from ratings.worksheet.periods import period_path
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import Node, doc, exhibit, heading, node, paragraph, table, text, walk

NOTES = {
    "products": "食品包装纸销量居行业第二位，客户认证壁垒较高。",
    "diversity": "三类纸种的下游各不相同。",
}


@dataclass(frozen=True)
class Papermaker(Company):
    name: str = "沅泽新材料集团股份有限公司（虚构）"
    name_en: str = "Yuanze New Materials (invented)"
    industry: str = "特种纸"
    methodology: str = "pengyuan-corporate"
    text: dict[str, str] = field(default_factory=dict)

    def case(self) -> dict[str, Any]:
        case = super().case() | {"unit": "万元", "statements": {}, "notes": NOTES}
        case.pop("grade_choice", None)
        for row in csv.DictReader(_dated("statements.csv").splitlines()):
            item = row.pop("item")
            for period, figure in row.items():
                if figure:
                    put(case, (*period_path(period), item), figure)
        return case


def write_report(analyst: User, rating: Rating) -> None:
    """The financial chapter is the one-click draft, with its reasons given."""
    facts = Facts.of(rating, Worksheet.objects.get(rating=rating))
    filler, written = Filler(facts, "zh"), yaml.safe_load(_dated("report.yaml"))
    reasons, draft = written.pop("reasons"), draft_financial_chapter(facts, "zh")
    for place in list(walk(doc(*draft), "reason")):
        prompt = place.pop("attrs")["prompt"]
        place.update(text(next(reason for words, reason in reasons.items() if words in prompt)))
    for key, entries in written.items():
        blocks = [block_of(filler, entry) for entry in entries]
        write_chapter(analyst, rating, key, doc(*(draft if key == "financial" else ()), *blocks))


def _dated(name: str) -> str:
    source, year = Path(__file__).with_name(name).read_text("utf-8"), last_audited_year()
    return re.sub(r"\{Y([+-]\d)?\}", lambda found: str(year + int(found[1] or 0)), source)


def block_of(filler: Filler, entry: str | dict[str, str]) -> Node:
    if isinstance(entry, str):
        lead, _bar, rest = entry.rpartition("|")
        words, _caret, note = rest.partition("^")
        notes = [node("footnote", text=note)] if note else []
        return paragraph(lead and text(lead, "bold"), *_filled(filler, words), *notes)
    if "heading" in entry:
        return heading(entry["heading"])
    grid = table([[cell.strip() for cell in row.split("|")] for row in entry["table"].splitlines()])
    for cell in walk(grid, "paragraph"):
        if "content" in cell:
            cell["content"] = _filled(filler, cell["content"][0]["text"])
    return exhibit(grid, entry["caption"], entry["source"], entry.get("chart", ""))


def _filled(filler: Filler, words: str) -> list[Node]:
    if (parts := filler.fill(words)) is None:
        raise ValueError(f"the demo's statements lack a figure for: {words}")
    return parts
