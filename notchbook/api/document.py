"""The OpenAPI document, in the active language."""

from functools import cache
from typing import Any

from django.utils.translation import gettext

from notchbook.api.root import PATH, api


def openapi_document() -> dict[str, Any]:
    document: dict[str, Any] = _translated(_in_english())
    return document


@cache
def _in_english() -> dict[str, Any]:
    return dict(api.get_openapi_schema(path_prefix=f"/{PATH}"))


def _translated(node: Any, key: object = "") -> Any:
    if isinstance(node, dict):
        return {str(name): _translated(part, name) for name, part in node.items()}
    if isinstance(node, list):
        return [_translated(part) for part in node]
    return gettext(node) if key in ("summary", "description") and isinstance(node, str) else node
