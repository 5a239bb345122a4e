import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from core.parallel import map_on_all_cores
from methodologies import engine
from methodologies.management.files import FileCommand, cannot_read, read_definition
from methodologies.management.rating_cases import CaseRater

COUNT_UNRATED = engine.Text("有 {count} 个案例无法评级。", "{count} case(s) could not be rated.")


class Command(FileCommand):
    help = "Rate the cases in JSON or JSONL files. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "files", nargs="+", metavar="FILE", help="one case, or one a line; - is standard input"
        )
        parser.add_argument("--json", action="store_true", help="write one JSON object for each case")
        parser.add_argument("--definition", metavar="FILE", help="rate every case under this YAML definition")

    def handle(self, *args: Any, **options: Any) -> None:
        language, unrated = options["language"], 0
        source = sound_definition(options["definition"], language) if options["definition"] else None
        try:
            for name in options["files"]:
                # A pipe's writer may wait for each answer before it sends the next case.
                piped = name == "-" or not os.path.isfile(name)  # noqa: PTH113 (Path raises where it may not look.)
                rater = CaseRater(name, language, options["json"], source)
                cases = enumerate(cases_in(name, language), 1)
                for rated, printed in map(rater, cases) if piped else map_on_all_cores(rater, cases):
                    unrated += not rated
                    self.stdout.write(printed)
                    if piped:
                        self.stdout.flush()
                self.stdout.flush()
        except BrokenPipeError:  # The reader, such as `head`, has had enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if unrated:
            raise CommandError(COUNT_UNRATED.format(count=unrated).get(language))


def sound_definition(name: str, language: str) -> str:
    source = read_definition(name, language)
    try:
        engine.load_definition(source)
    except engine.DefinitionError as error:
        lines = [f"{name}: {fault.message_in(language)}" for fault in error.faults]
        raise CommandError("\n".join(lines)) from None
    return source


def cases_in(name: str, language: str) -> Iterator[str]:
    try:
        with open(sys.stdin.fileno(), "rb", closefd=False) if name == "-" else Path(name).open("rb") as file:
            yield from engine.split_cases(file, one_a_line=name.lower().endswith((".jsonl", ".ndjson")))
    except OSError as error:
        raise cannot_read(name, error, language) from None
