"""Chapters as HTML, for pages and for the PDF. Every tag comes from here; all that was typed is escaped."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

from django.utils.html import conditional_escape, escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from core.language import local
from core.refusals import Refusal
from ratings.write_up.documents.columns import column_percents
from ratings.write_up.documents.nodes import (
    ChapterText,
    Node,
    children,
    is_empty,
    plain_text,
    table_grid,
    table_rows,
)
from ratings.write_up.documents.passages import fingerprint
from ratings.write_up.narrative import LIST_SECTIONS, SUMMARY

MARK_TAGS = {"bold": "strong", "italic": "em", "subscript": "sub", "superscript": "sup"}
FIGURE = re.compile(r"[-+−(]?\d[\d,.]*[%)]?|[-—/]+|n/?a", re.IGNORECASE)
TYPED_BULLET = re.compile(r"^(?:[•·●▪■◆]\s*|[-*]\s+)")
# A table with more columns, or with rows of more characters, is set in smaller type.
ROOMY_COLUMNS, ROOMY_CHARACTERS = 9, 104


class Live(Protocol):
    """What the live nodes show. HTML that is not marked safe is escaped."""

    def text(self, attrs: Mapping[str, str], /) -> str: ...

    def standard(self, name: str, /) -> str: ...

    def chart(self, rows: list[list[str]], kind: str, /) -> str:
        """Raises `Refusal` if the rows cannot be drawn."""

    def holders(self, rows: list[list[str]], /) -> str:
        """An ownership chart's direct holders as a table, if it has any. Refuses as `chart` does."""


@dataclass(frozen=True)
class Rendered:
    key: str
    title: str
    html: SafeString
    # (level, id, text)
    headings: list[tuple[int, str, str]]
    empty: bool
    is_summary: bool
    # On screen only: each footnote's number and words, to stand under the chapter.
    footnotes: list[tuple[int, str]]
    # The report's first ownership chart, for the appendix, if this chapter has its holders.
    ownership: SafeString


def render_chapters(
    chapters: Iterable[ChapterText],
    live: Live,
    picture_url: Callable[[str], str],
    *,
    first_exhibit: int = 1,
    on_screen: bool = False,
) -> list[Rendered]:
    """Exhibits and footnotes are numbered through all the chapters.

    `on_screen`, each passage bears its fingerprint, and footnotes are handed back beside the text.
    """
    writer = _Writer(live, picture_url, first_exhibit, on_screen)
    return [writer.chapter(chapter) for chapter in chapters]


def is_numbered(exhibit: Node) -> bool:
    return bool(exhibit["attrs"]["caption"].strip())


def holders_in(exhibit: Node, live: Live) -> str:
    """The direct holders as a table, if this is an ownership chart that can be drawn."""
    shown = children(exhibit)[0]
    if exhibit["attrs"]["chart"] == "ownership" and shown["type"] == "table":
        with suppress(Refusal):
            return conditional_escape(live.holders(table_rows(shown, live.text)))
    return ""


class _Writer:
    def __init__(self, live: Live, picture_url: Callable[[str], str], number: int, on_screen: bool) -> None:
        self.live, self.picture_url, self.number, self.on_screen = live, picture_url, number, on_screen
        self.key = ""
        self.headings: list[tuple[int, str, str]] = []
        self.footnotes: list[tuple[int, str]] = []
        self.ownership = SafeString()

    def chapter(self, chapter: ChapterText) -> Rendered:
        self.key, self.headings = chapter["key"], []
        document, notes_before, had_chart = chapter["document"], len(self.footnotes), bool(self.ownership)
        html = self._points(document) if self.key in LIST_SECTIONS else self._blocks(document)
        title = str(SUMMARY.get(self.key) or local(chapter["title"]))
        return Rendered(
            self.key,
            title,
            mark_safe(html),
            self.headings,
            is_empty(document),
            self.key in SUMMARY,
            self.footnotes[notes_before:],
            SafeString() if had_chart else self.ownership,
        )

    def _points(self, document: Node) -> str:
        items = "".join(
            f"<li{self._anchor(point)}>{TYPED_BULLET.sub('', self._inline(point))}</li>"
            for point in children(document)
            if not is_empty(point)
        )
        return f'<ul class="points">{items}</ul>' if items else ""

    def _blocks(self, parent: Node) -> str:
        return "".join(map(self._block, children(parent)))

    def _block(self, block: Node) -> str:
        kind = block["type"]
        if kind == "exhibit":
            return self._exhibit(block)
        if kind == "bulletList":
            return f"<ul>{self._blocks(block)}</ul>"
        if kind == "orderedList":
            return f'<ol start="{block["attrs"]["start"]:d}">{self._blocks(block)}</ol>'
        if kind == "listItem":
            return f"<li>{self._blocks(block)}</li>"
        if is_empty(block):
            return ""
        if kind == "heading":
            level, name = block["attrs"]["level"], f"{self.key}-{len(self.headings) + 1}"
            self.headings.append((level, name, plain_text(block, self.live.text)))
            return (
                f'<h{level + 2} id="{escape(name)}"{self._anchor(block)}>{self._inline(block)}</h{level + 2}>'
            )
        return f"<p{self._anchor(block)}>{self._inline(block)}</p>"

    def _anchor(self, passage: Node) -> str:
        return f' data-passage="{fingerprint(passage)}"' if self.on_screen else ""

    def _inline(self, parent: Node) -> str:
        return "".join(map(self._marked, children(parent)))

    def _marked(self, part: Node) -> str:
        kind, attrs = part["type"], part.get("attrs", {})
        if kind == "footnote":
            return self._footnote(attrs["text"])
        html: str
        if kind == "live":
            html = format_html('<span class="live">{}</span>', self.live.text(attrs))
        elif kind == "reason":
            html = format_html('<mark class="reason">{}</mark>', attrs["prompt"] or _("Give the reason"))
        else:
            html = "<br>" if kind == "hardBreak" else escape(part["text"])
        for tag in (MARK_TAGS[mark["type"]] for mark in part.get("marks", ())):
            html = f"<{tag}>{html}</{tag}>"
        return html

    def _footnote(self, words: str) -> str:
        if not self.on_screen:
            return format_html('<span class="footnote">{}</span>', words)
        number = len(self.footnotes) + 1
        self.footnotes.append((number, words))
        return format_html('<sup title="{}">{}</sup>', words, number)

    def _exhibit(self, exhibit: Node) -> str:
        attrs, caption, source = exhibit["attrs"], "", ""
        if is_numbered(exhibit):
            label = _("Exhibit %(n)s") % {"n": self.number}
            caption = format_html(
                '<figcaption><span class="number">{}</span> {}</figcaption>', label, attrs["caption"]
            )
            self.number += 1
        if attrs["source"].strip():
            source = format_html('<p class="source">{}</p>', _("Source: %(source)s") % attrs)
        shown = self._shown(children(exhibit)[0], attrs)
        if not self.ownership and (holders := holders_in(exhibit, self.live)):
            title = attrs["caption"] and format_html("<figcaption>{}</figcaption>", attrs["caption"])
            self.ownership = mark_safe(f'<figure class="exhibit">{title}{shown}{source}</figure>')
            shown = holders
        return f'<figure class="exhibit"{self._anchor(exhibit)}>{caption}{shown}{source}</figure>'

    def _shown(self, shown: Node, exhibit: Mapping[str, str]) -> str:
        attrs = shown.get("attrs", {})
        if shown["type"] == "standard":
            return conditional_escape(self.live.standard(attrs["name"]))
        if shown["type"] == "picture":
            url, words = self.picture_url(attrs["sha256"]), exhibit["caption"] or _("Picture")
            return format_html('<img class="picture width-{}" src="{}" alt="{}">', attrs["width"], url, words)
        rows = table_rows(shown, self.live.text)
        if exhibit["chart"]:
            try:
                return conditional_escape(self.live.chart(rows, exhibit["chart"]))
            except Refusal:  # The editor says why. The table still holds everything.
                pass
        return self._table(shown, rows)

    def _table(self, table: Node, words: list[list[str]]) -> str:
        rows, count = children(table), _header_rows(children(table))
        columns = enumerate(zip(*words[count:], strict=True))
        numeric = [
            n for n, cells in columns if n and any(cells) and all(map(FIGURE.fullmatch, filter(None, cells)))
        ]
        over_figures = {id(row[n]) for row in table_grid(table)[:count] for n in numeric}

        def tr(row: Node) -> str:
            return f"<tr>{''.join(self._cell(cell, id(cell) in over_figures) for cell in children(row))}</tr>"

        head = f"<thead>{''.join(map(tr, rows[:count]))}</thead>" if count else ""
        classes = "own-table crowded" if _is_crowded(words) else "own-table"
        widths = "".join(f'<col width="{percent:.1f}%">' for percent in column_percents(words))
        body = "".join(map(tr, rows[count:]))
        return f'<table class="{classes}"><colgroup>{widths}</colgroup>{head}<tbody>{body}</tbody></table>'

    def _cell(self, cell: Node, over_figures: bool) -> str:
        tag = "th" if cell["type"] == "tableHeader" and not is_empty(cell) else "td"
        spans = sorted(cell["attrs"].items())
        attributes = "".join(f' {name}="{span:d}"' for name, span in spans if span > 1)
        is_figure = tag == "td" and FIGURE.fullmatch(plain_text(cell, self.live.text).strip())
        if is_figure or (over_figures and cell["attrs"]["colspan"] == 1):
            attributes += ' class="num"'
        return f"<{tag}{attributes}>{'<br>'.join(map(self._inline, children(cell)))}</{tag}>"


def _header_rows(rows: Sequence[Node]) -> int:
    """How many rows repeat on each page. No merged cell may reach from them into the body."""
    count = reach = 0
    for number, row in enumerate(rows[:-1], start=1):
        if any(cell["type"] != "tableHeader" for cell in children(row)):
            break
        reach = max([reach, *(number + cell["attrs"]["rowspan"] - 1 for cell in children(row))])
        if reach <= number:
            count = number
    return count


def _is_crowded(rows: list[list[str]]) -> bool:
    """Figures do not wrap, so too many of them need smaller type."""
    columns = list(zip(*rows, strict=True))
    needed = sum(max(len(cell) if FIGURE.fullmatch(cell) else 7 for cell in column) + 3 for column in columns)
    return len(columns) > ROOMY_COLUMNS or needed > ROOMY_CHARACTERS
