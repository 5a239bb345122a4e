"""Build and read documents: ProseMirror's JSON, in the form that `schema.checked` gives it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypedDict

Node = dict[str, Any]
LiveText = Callable[[Mapping[str, str]], str]


class ChapterText(TypedDict):
    """A chapter as a revision freezes it."""

    key: str
    title: dict[str, str]
    document: Node


def node(kind: str, *content: Node, **attrs: object) -> Node:
    return {
        "type": kind,
        **({"attrs": attrs} if attrs else {}),
        **({"content": list(content)} if content else {}),
    }


def text(words: str, *marks: str) -> Node:
    return {"type": "text", "text": words, **({"marks": [{"type": mark} for mark in marks]} if marks else {})}


def paragraph(*content: Node | str) -> Node:
    return node("paragraph", *_inline(content))


def heading(*content: Node | str, level: int = 1) -> Node:
    return node("heading", *_inline(content), level=level)


def doc(*blocks: Node) -> Node:
    return node("doc", *(blocks or [paragraph()]))


def exhibit(shown: Node, caption: str = "", source: str = "", chart: str = "") -> Node:
    return node("exhibit", shown, caption=caption, source=source, chart=chart)


def table(rows: Sequence[Sequence[str]]) -> Node:
    """The first row is the header. Short rows are filled up."""
    width = max(map(len, rows))

    def row(cells: Sequence[str], kind: str) -> Node:
        filled = [*cells, *[""] * (width - len(cells))]
        return node("tableRow", *(node(kind, paragraph(cell), colspan=1, rowspan=1) for cell in filled))

    return node("table", row(rows[0], "tableHeader"), *(row(cells, "tableCell") for cells in rows[1:]))


def children(parent: Node) -> list[Node]:
    content: list[Node] = parent.get("content", [])
    return content


def walk(root: Node, kind: str = "") -> Iterator[Node]:
    """The node and everything in it, in reading order; or only those of one kind."""
    waiting = [root]
    while waiting:
        part = waiting.pop()
        if not kind or part["type"] == kind:
            yield part
        if "content" in part:
            waiting += reversed(part["content"])


def is_empty(document: Node) -> bool:
    atoms = ("exhibit", "live", "reason", "footnote")
    return not any(part["type"] in atoms or part.get("text", "").strip() for part in walk(document))


def plain_text(root: Node, live: LiveText = lambda _attrs: "") -> str:
    """The words, with a line for each paragraph or row. Captions and footnotes are left out."""
    kind = root["type"]
    if kind == "live":
        return live(root["attrs"])
    if kind in ("text", "hardBreak"):
        return str(root.get("text", "\n"))
    glue = {"paragraph": "", "heading": "", "tableRow": "\t", "tableCell": " ", "tableHeader": " "}
    return glue.get(kind, "\n").join(plain_text(child, live) for child in children(root))


def table_grid(table_node: Node) -> list[dict[int, Node]]:
    """For each row, the cell that covers each column. A merged cell stands in every place that it covers."""
    rows = children(table_node)
    grid: list[dict[int, Node]] = [{} for _ in rows]
    for top, row in enumerate(rows):
        column = 0
        for cell in children(row):
            while column in grid[top]:
                column += 1
            across = range(column, column + cell["attrs"]["colspan"])
            for covered in grid[top : top + cell["attrs"]["rowspan"]]:
                covered.update(dict.fromkeys(across, cell))
    return grid


def table_rows(table_node: Node, live: LiveText = lambda _attrs: "") -> list[list[str]]:
    """Each cell's words. A merged cell repeats its own."""
    return [[plain_text(row[n], live).strip() for n in sorted(row)] for row in table_grid(table_node)]


def _inline(content: Iterable[Node | str]) -> list[Node]:
    return [text(part) if isinstance(part, str) else part for part in content if part]
