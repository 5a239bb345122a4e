"""The definitions that come with the software."""

from importlib.resources import files


def shipped_sources() -> dict[str, str]:
    """The YAML text of each, by id."""
    folder = files("methodologies") / "definitions"
    paths = [path for path in folder.iterdir() if path.name.endswith(".yaml")] if folder.is_dir() else []
    return {path.name.removesuffix(".yaml"): path.read_text("utf-8") for path in sorted(paths, key=str)}
