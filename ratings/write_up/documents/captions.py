"""Exhibits that would print without a caption or a source."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ratings.write_up.documents.nodes import Node, walk


@dataclass(frozen=True)
class Lack:
    message: str
    # A finding's words in the text. A caption is not among them.
    text: str = ""


def uncaptioned(document: Node) -> int:
    return sum(not exhibit["attrs"]["caption"].strip() for exhibit in walk(document, "exhibit"))


def lacking_captions(document: Node) -> Iterator[Lack]:
    if count := uncaptioned(document):
        yield Lack(_("Exhibits without a caption, and so without a number: %(n)s.") % {"n": count})
    for attrs in (exhibit["attrs"] for exhibit in walk(document, "exhibit")):
        if attrs["caption"].strip() and not attrs["source"].strip():
            yield Lack(_("“%(caption)s” names no source.") % attrs)
