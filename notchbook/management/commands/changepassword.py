from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils import translation

from accounts.models import User
from accounts.sign_in.passwords import issue_password_link
from accounts.sign_in.two_step import reset_two_step
from core.refusals import Refusal
from notchbook.installation import require_agency


class Command(BaseCommand):
    """Replaces Django's command, which would leave no audit entry."""

    help = "Print a one-time link with which a person chooses a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--reset-two-step", action="store_true", help="also forget their authenticator")

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        require_agency()
        person = User.objects.filter(username=options["username"]).first()
        if person is None:
            raise CommandError(f"Nobody has the user name {options['username']}.")
        try:
            if options["reset_two_step"]:
                reset_two_step(None, person)
            self.stdout.write(settings.SITE_URL + issue_password_link(None, person))
        except Refusal as refusal:
            raise CommandError(refusal) from refusal
