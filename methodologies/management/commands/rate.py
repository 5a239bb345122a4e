import json
import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from methodologies import engine
from methodologies.management.files import FileCommand, cannot_read, read_definition

UNRATED = engine.Text("{name} 的第 {number} 个案例无法评级：", "{name}: case {number} cannot be rated:")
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
        self.language, self.as_json = options["language"], options["json"]
        self.definition = self.load(options["definition"]) if options["definition"] else None
        unrated = 0
        try:
            for name in options["files"]:
                for number, text in enumerate(cases_in(name, self.language), 1):
                    unrated += not self.rate(text, name, number)
        except BrokenPipeError:  # The reader, such as `head`, has had enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if unrated:
            raise CommandError(COUNT_UNRATED.format(count=unrated).get(self.language))

    def load(self, name: str) -> engine.Definition:
        try:
            return engine.load_definition(read_definition(name, self.language))
        except engine.DefinitionError as error:
            lines = [f"{name}: {fault.message_in(self.language)}" for fault in error.faults]
            raise CommandError("\n".join(lines)) from None

    def rate(self, text: str, name: str, number: int) -> bool:
        try:
            case = engine.loads_case(text)
            result = engine.rate(self.definition or engine.definition_for(case), case)
        except engine.CaseError as error:
            messages = [fault.message_in(self.language) for fault in error.faults]
            if self.as_json:
                self.write_json({"errors": messages})
            else:
                heading = UNRATED.format(name=name, number=number).get(self.language)
                self.stdout.write("\n  ".join([heading, *messages]) + "\n\n")
            return False
        if self.as_json:
            self.write_json(result.to_json(self.language))
        else:
            self.stdout.write(engine.result_text(result, self.language) + "\n\n")
        return True

    def write_json(self, data: dict[str, Any]) -> None:
        self.stdout.write(json.dumps(data, ensure_ascii=False))
        self.stdout.flush()


def cases_in(name: str, language: str) -> Iterator[str]:
    try:
        with open(sys.stdin.fileno(), "rb", closefd=False) if name == "-" else Path(name).open("rb") as file:
            yield from engine.split_cases(file, one_a_line=name.lower().endswith((".jsonl", ".ndjson")))
    except OSError as error:
        raise cannot_read(name, error, language) from None
