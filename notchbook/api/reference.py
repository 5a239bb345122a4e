"""The OpenAPI document as a page that needs no script."""

import json
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

Schema = dict[str, Any]


@dataclass(frozen=True)
class Field:
    name: str
    kind: str
    shape: str  # The named object that it holds, if any.
    required: bool
    description: str


@login_not_required
@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    from notchbook.api.document import (
        openapi_document,
    )  # Every command that loads the URLs would wait for it.

    document = openapi_document()
    shapes = document["components"]["schemas"]
    operations = [
        _operation(method, path, details, shapes)
        for path, methods in document["paths"].items()
        for method, details in methods.items()
    ]
    described = {name: _fields(schema) for name, schema in shapes.items() if "properties" in schema}
    rows = [*(one["answer"] for one in operations), *described.values()]
    held = {field.shape for fields in rows for field in fields} | {one["shape"] for one in operations}
    context = {
        "info": document["info"],
        "operations": operations,
        "shapes": {name: fields for name, fields in described.items() if name in held | {"Problem"}},
        "site": settings.SITE_URL,
        "limit": settings.API_CALLS_A_MINUTE,
    }
    return render(request, "notchbook/api/reference.html", context)


def _operation(method: str, path: str, details: Schema, shapes: Schema) -> dict[str, Any]:
    body = details.get("requestBody", {}).get("content", {}).get("application/json", {})
    [(media, answer)] = details["responses"]["200"]["content"].items()
    shape = _shape(answer["schema"])
    is_list = "results" in shapes.get(shape, {}).get("properties", {})
    return details | {
        "method": method.upper(),
        "path": path,
        "scope": details["x-scope"],
        "parameters": [_field(one["name"], one["schema"], one["required"]) for one in details["parameters"]],
        "body": _fields(body.get("schema", {})),
        "body_description": body.get("schema", {}).get("description", ""),
        "example": json.dumps(body["example"], ensure_ascii=False, indent=2) if body else "",
        "media": media,
        "shape": "" if is_list else shape,
        "answer": _fields(shapes[shape]) if is_list else [],
        "failures": [status for status in details["responses"] if status != "200"],
    }


def _fields(schema: Schema) -> list[Field]:
    required = schema.get("required", ())
    return [_field(name, part, name in required) for name, part in schema.get("properties", {}).items()]


def _field(name: str, schema: Schema, required: bool) -> Field:
    default = f" = {json.dumps(schema['default'])}" if "default" in schema else ""
    return Field(name, _kind(schema) + default, _shape(schema), required, schema.get("description", ""))


def _kind(schema: Schema) -> str:
    if "$ref" in schema:
        return _shape(schema)
    if "enum" in schema:
        return " | ".join(json.dumps(value, ensure_ascii=False) for value in schema["enum"])
    if choices := schema.get("anyOf"):
        return " | ".join(map(_kind, choices))
    if "items" in schema:
        return f"[{_kind(schema['items'])}]"
    if isinstance(values := schema.get("additionalProperties"), dict):
        return f"{{…: {_kind(values)}}}"
    kind = schema.get("format") or schema.get("type", "")
    return " | ".join(kind) if isinstance(kind, list) else str(kind)


def _shape(schema: Schema) -> str:
    """Empty where it may be one of several."""
    if "$ref" in schema:
        return str(schema["$ref"]).rpartition("/")[2]
    parts = [schema["items"]] if "items" in schema else schema.get("anyOf", ())
    named = [name for name in map(_shape, parts) if name]
    return named[0] if len(named) == 1 else ""
