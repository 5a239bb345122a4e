from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.utils import translation

from accounts.models import Role
from accounts.people.actions import create_person
from core.refusals import Refusal
from notchbook.installation import require_agency


class Command(BaseCommand):
    """Replaces Django's command: Notchbook has administrators, and no superuser."""

    help = "Add an administrator, and print the one-time link with which they choose a password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        require_agency()
        name = options["username"]
        try:
            person = create_person(None, username=name, name=name, roles=[Role.ADMINISTRATOR])
        except Refusal as refusal:
            raise CommandError(refusal) from refusal
        call_command("changepassword", person.username, stdout=self.stdout)
