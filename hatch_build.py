"""Puts compiled translations into the wheel, so that an installed Notchbook never writes to its own files."""

import tempfile
from pathlib import Path

import polib
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileCatalogues(BuildHookInterface):
    def initialize(self, version, build_data):
        self.scratch = tempfile.TemporaryDirectory()
        root = Path(self.root)
        sources = [path for name in self.build_config.packages for path in (root / name).rglob("*.po")]
        for number, source in enumerate(sources):
            compiled = f"{self.scratch.name}/{number}.mo"
            polib.pofile(str(source)).save_as_mofile(compiled)
            build_data["force_include"][compiled] = source.relative_to(root).with_suffix(".mo").as_posix()

    def finalize(self, version, build_data, artifact_path):
        self.scratch.cleanup()
