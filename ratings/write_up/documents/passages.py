"""A passage is what a reader points at: a paragraph, a heading, a list's item or an exhibit."""

from collections.abc import Iterator
from hashlib import sha256

from core.audit.hashing import canonical
from ratings.write_up.documents.nodes import Node, children, walk
from ratings.write_up.documents.schema import LISTS

CONTAINERS = ("doc", "listItem", *LISTS)
_WORDED = ("exhibit", "picture", "standard", "footnote", "live", "reason")


def passages(root: Node) -> Iterator[Node]:
    """In reading order, as `passagesOf` in the editor counts them."""
    for child in children(root):
        yield from passages(child) if child["type"] in CONTAINERS else [child]


def fingerprint(passage: Node) -> str:
    """The same for passages that say the same, whatever their spacing and style. Blank for an empty one."""
    said = "".join(
        canonical(n["attrs"]) if n["type"] in _WORDED else n.get("text", "") for n in walk(passage)
    )
    said = "".join(said.split())
    return sha256(said.encode()).hexdigest()[:16] if said else ""
