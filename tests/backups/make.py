"""Write this release's small backup and evidence pack, on SQLite: `python -m tests.backups.make`.

Their agency is invented, and its keys guard nothing else. Their PDFs are blank, to keep them small.
"""

import os
import tomllib

import django

from notchbook.paths import ROOT


def main():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    backup, pack = ROOT / f"tests/backups/{version}.zip", ROOT / f"tests/compliance/pack-{version}.zip"
    for target in (backup, pack):
        if target.exists():
            raise SystemExit(f"{target} exists. Once released it stays as it is; delete it only before then.")
    os.environ.pop("DATABASE_URL", None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    from compliance.packs.writing import write_pack
    from tests.support.cast import make_cast
    from tests.support.full_agency import full_agency
    from tests.support.reports import stand_in_renderer

    call_command("migrate", verbosity=0)
    cast = make_cast()
    rating = full_agency(cast)
    with stand_in_renderer():
        pack.write_bytes(write_pack(cast.compliance, rating))
    call_command("backup", backup)


if __name__ == "__main__":
    main()
