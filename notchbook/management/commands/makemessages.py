from contextlib import chdir
from typing import Any

from django.core.management.base import CommandError
from django.core.management.commands import makemessages

from notchbook.paths import INSTALLED, PACKAGES, ROOT


class Command(makemessages.Command):
    help = "Bring the Chinese catalogue in line with the source. Needs GNU gettext."
    # Sorted, and without line numbers or guesses, the catalogue changes only where the wording does.
    msgmerge_options = ["-q", "--backup=none", "--update", "--no-fuzzy-matching", "--sort-output"]

    def handle(self, *args: Any, **options: Any) -> None:
        if INSTALLED:
            raise CommandError("Translations are edited in a checkout.")
        others = [path.name for path in ROOT.iterdir() if path.name not in (*PACKAGES, "templates")]
        options |= {"locale": ["zh_Hans"], "no_location": True, "no_obsolete": True, "no_wrap": True}
        # Django would divert an app's messages to any `locale` folder that it finds in the app.
        options["ignore_patterns"] = ["locale", *(f"{name}/*" for name in others)]
        with chdir(ROOT):
            super().handle(*args, **options)
