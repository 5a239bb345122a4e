"""The definitions that come with the software."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from .basics.faults import CaseError, Fault, unknown_name
from .cases.fields import REQUIRED
from .methodology.definition import Definition
from .methodology.loading import load_definition


@cache
def _sources() -> dict[str, str]:
    paths = [
        path for path in (files("methodologies") / "definitions").iterdir() if path.name.endswith(".yaml")
    ]
    return {path.name.removesuffix(".yaml"): path.read_text("utf-8") for path in sorted(paths, key=str)}


def shipped_sources() -> dict[str, str]:
    """The YAML text of each, by id."""
    return dict(_sources())


@cache
def shipped_definition(key: str) -> Definition:
    """Raises KeyError for an id that is not shipped."""
    return load_definition(_sources()[key])


def definition_for(case: Mapping[str, object]) -> Definition:
    """The shipped definition that a case names. Raises CaseError."""
    key = case.get("methodology")
    if isinstance(key, str) and key in _sources():
        return shipped_definition(key)
    cause = REQUIRED if key is None else unknown_name(key, _sources())
    raise CaseError([Fault("methodology", ("methodology",), cause)])
