"""The forms in which records go into a pack."""

import json
from collections.abc import Iterator

from core.audit.hashing import canonical
from core.files.names import portable_name
from methodologies.models import MethodologyVersion

Members = Iterator[tuple[str, bytes]]


def fields_of(row: object, *names: str) -> dict[str, object]:
    return {name: getattr(row, name) for name in names}


def as_json(value: object) -> bytes:
    return (json.dumps(json.loads(canonical(value)), ensure_ascii=False, indent=1) + "\n").encode()


def definition_member(version: MethodologyVersion) -> tuple[str, bytes]:
    return "methodology/" + portable_name(f"{version.key}-v{version.number}.yaml"), version.source.encode()
