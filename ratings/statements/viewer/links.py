"""Addresses that open a figure's page with its cell highlighted."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from django.urls import reverse


def page_url(rating_id: int, origin: Mapping[str, Any] | None) -> str:
    """For an entry of a worksheet's or a revision's `origins`. Empty unless it came from a PDF."""
    if not origin or not origin.get("page") or not origin.get("source_file"):
        return ""
    return _url("importing:page", [rating_id, origin["source_file"], origin["page"]], origin.get("box", ()))


def waiting_page_url(rating_id: int, file_id: int, page: int, box: Sequence[int]) -> str:
    return _url("importing:waiting_page", [rating_id, file_id, page], box) if page else ""


def _url(name: str, args: list[int], box: Sequence[int]) -> str:
    return _path(name, *args) + (f"?box={'-'.join(map(str, box))}" if box else "")


@lru_cache(maxsize=1024)  # Hundreds of figures stand on a few pages, and reversing is slow.
def _path(name: str, *args: int) -> str:
    return reverse(name, args=args)
