"""The definitions that come with the software."""

from functools import cache
from importlib.resources import files

from .definition import Definition
from .loading import load_definition


def shipped_sources() -> dict[str, str]:
    """The YAML text of each, by id."""
    paths = [
        path for path in (files("methodologies") / "definitions").iterdir() if path.name.endswith(".yaml")
    ]
    return {path.name.removesuffix(".yaml"): path.read_text("utf-8") for path in sorted(paths, key=str)}


@cache
def shipped_definition(key: str) -> Definition:
    """Raises KeyError for an id that is not shipped."""
    return load_definition(shipped_sources()[key])
