"""Write this release's small backup, on SQLite: `python -m tests.backups.make`.

Its agency is invented, and its chain key guards nothing else.
"""

import os
import tomllib

import django

from notchbook.paths import ROOT


def invent_an_agency():
    """A corrected report, an appeal, a dissent and an open vote, so that most tables have rows."""
    from tests.support import committee
    from tests.support.cast import make_cast
    from tests.support.reports import correct, issued_rating

    cast = make_cast()
    correct(cast, issued_rating(cast, overrides=[("虚构调整", -1, "An invented reason")]))
    appealed = committee.rating_in_vote(cast)
    committee.vote(cast, appealed.rounds.last(), dissenters=1)
    committee.appeal(cast, appealed)
    committee.rating_in_vote(cast)


def main():
    os.environ.pop("DATABASE_URL", None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    target = ROOT / "tests" / "backups" / f"{version}.zip"
    if target.exists():
        raise SystemExit(f"{target} exists. A released backup stays as it is; delete it only before release.")
    call_command("migrate", verbosity=0)
    invent_an_agency()
    call_command("backup", target)


if __name__ == "__main__":
    main()
