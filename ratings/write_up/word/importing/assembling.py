"""Entries as a chapter's blocks: headings at their levels, and items gathered into lists."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ratings.write_up.documents.nodes import Node, children, heading, node, paragraph, text, walk
from ratings.write_up.word.importing.headings import DEEPEST, TEXT, Entry
from ratings.write_up.word.importing.notices import Notice, first_words, message
from ratings.write_up.word.reading.pieces import Loss, Numbered

DEEPEST_LIST = 6


def blocks_of(entries: Iterable[Entry]) -> list[Node]:
    blocks: list[Node] = []
    # The lists that are open, outermost first, each with its depth in Word.
    lists: list[tuple[int, Node]] = []
    for entry in (entry for entry in entries if "content" in entry.node):
        if entry.level != TEXT:
            blocks.append(heading(*children(entry.node), level=min(max(entry.level, 1), DEEPEST)))
            lists = []
        elif entry.item:
            _add_item(blocks, lists, *entry.item)
        elif entry.continues is not None and lists:
            del lists[entry.continues + 1 :]
            children(lists[-1][1])[-1]["content"].append(entry.node)
        else:
            blocks.append(entry.node)
            lists = []
    return blocks


def _add_item(blocks: list[Node], lists: list[tuple[int, Node]], numbered: Numbered, content: Node) -> None:
    number, item = int(numbered.label[:-1]) if numbered.label else None, node("listItem", content)
    while lists and (
        lists[-1][0] > numbered.depth or len(lists) > DEEPEST_LIST - (lists[-1][0] < numbered.depth)
    ):
        lists.pop()
    if lists and lists[-1][0] == numbered.depth:
        last = lists[-1][1]
        if number == (last["attrs"]["start"] + len(children(last)) if "attrs" in last else None):
            return children(last).append(item)
        lists.pop()
    begun = node("bulletList", item) if number is None else node("orderedList", item, start=number)
    (children(children(lists[-1][1])[-1]) if lists else blocks).append(begun)
    return lists.append((numbered.depth, begun))


def only_paragraphs(entries: Iterable[Entry], *, points: bool = False) -> Iterator[Entry]:
    """For the summary, or a table's cell. Among `points`, an item needs no bullet."""
    for entry in entries:
        lines, code = [entry.node], "flattened" if entry.level != TEXT else ""
        if entry.item and points:
            lines = [entry.item[1]]
        elif entry.node["type"] == "exhibit":
            rows = [_row(row) for row in walk(entry.node, "tableRow")]
            code = "flattened" if rows else "no_exhibit"
            caption, source = (paragraph(entry.node["attrs"][key]) for key in ("caption", "source"))
            lines = [caption, *(rows or [paragraph(node("reason", prompt=message(Loss(code))))]), source]
        notices = [Notice(message(Loss(code)), first_words(entry.text))] if code else []
        yield replace(
            entry, node=lines[0], level=TEXT, item=None, continues=None, notices=entry.notices + notices
        )
        yield from map(Entry, lines[1:])


def _row(row: Node) -> Node:
    content: list[Node] = []
    for number, cell in enumerate(children(row)):
        for place, line in enumerate(children(cell)):
            content += [*([text(" " if place else " | ")] if number or place else []), *children(line)]
    return paragraph(*content)


def notices_of(entries: Iterable[Entry]) -> list[Notice]:
    under, found = "", []
    for entry in entries:
        under = first_words(entry.text) if entry.level != TEXT else under
        found += [replace(notice, under=under if under != notice.near else "") for notice in entry.notices]
    return found
