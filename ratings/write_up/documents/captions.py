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


def lacking_captions(document: Node) -> Iterator[Lack]:
    exhibits = [exhibit["attrs"] for exhibit in walk(document, "exhibit")]
    if count := sum(not attrs["caption"].strip() for attrs in exhibits):
        yield Lack(_("Exhibits without a caption, and so without a number: %(n)s.") % {"n": count})
    for attrs in exhibits:
        if attrs["caption"].strip() and not attrs["source"].strip():
            yield Lack(_("“%(caption)s” names no source.") % attrs)
