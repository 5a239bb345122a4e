"""Find the translatable messages in Python files and templates."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation.template import templatize

from notchbook.paths import PACKAGES, ROOT, locale_folders

STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
TEMPLATE_CALL = re.compile(rf"\b(?:_|n?p?gettext)\({STRING}(?:, ?{STRING})*(?:, ?count)?\)")
FUNCTION = re.compile(r"_|(?P<plural>n)?(?P<context>p)?gettext(_lazy|_noop)?")


class Message(NamedTuple):
    context: str
    text: str
    plural: str


def messages_by_catalogue() -> dict[Path, set[Message]]:
    """Each message belongs to the `locale` folder nearest above its file; templates mirror the packages."""
    folders = sorted(locale_folders(), key=lambda folder: -len(folder.parts))
    found: dict[Path, set[Message]] = defaultdict(set)
    for place, messages in _sources():
        owner = next((f for f in folders if place.is_relative_to(f.parent)), ROOT / "notchbook" / "locale")
        found[owner].update(messages)
    return found


def _sources() -> Iterator[tuple[Path, Iterator[Message]]]:
    for package in PACKAGES:
        for path in (ROOT / package).rglob("*.py"):
            if "migrations" not in path.parts:
                yield path, _in_python(path.read_text("utf-8"))
    for path in (ROOT / "templates").rglob("*.*"):
        if path.suffix in {".html", ".txt", ".svg"}:
            calls = TEMPLATE_CALL.findall(templatize(path.read_text("utf-8"), origin=str(path)))
            yield ROOT / path.relative_to(ROOT / "templates"), _in_python("\n".join(calls))


def _in_python(source: str) -> Iterator[Message]:
    for node in ast.walk(ast.parse(source)):
        if not isinstance(node, ast.Call):
            continue
        function = FUNCTION.fullmatch(getattr(node.func, "id", None) or getattr(node.func, "attr", ""))
        texts = [a.value for a in node.args if isinstance(a, ast.Constant) and isinstance(a.value, str)]
        if function and len(texts) > bool(function["context"]):
            context = texts.pop(0) if function["context"] else ""
            yield Message(context, texts[0], texts[1] if function["plural"] else "")
