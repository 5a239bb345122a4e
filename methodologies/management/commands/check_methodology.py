from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from methodologies.engine import Text, check_definition
from methodologies.management.files import FileCommand, read_definition

ERROR, WARNING = Text("错误", "error"), Text("警示", "warning")
SOUND = Text("检查通过，{count} 个算例相符", "ok, and {count} worked example(s) agree")
UNUSABLE = Text(
    "{total} 个定义文件中有 {failed} 个无法使用。", "{failed} of {total} definition(s) cannot be used."
)


class Command(FileCommand):
    help = "Check methodology definitions and run their worked examples. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("files", nargs="+", metavar="FILE", help="a definition, in YAML")

    def handle(self, *args: Any, files: list[str], language: str, **options: Any) -> None:
        failed = [name for name in files if not self.is_sound(name, language)]
        if failed:
            raise CommandError(UNUSABLE.format(failed=len(failed), total=len(files)).get(language))

    def is_sound(self, name: str, language: str) -> bool:
        try:
            checked = check_definition(read_definition(name, language))
        except CommandError as error:
            self.stdout.write(str(error))
            return False
        for kind, faults in ((ERROR, checked.faults), (WARNING, checked.warnings)):
            for fault in faults:
                self.stdout.write(f"{name}: {kind.get(language)}: {fault.message_in(language)}")
        if checked.ok and checked.definition:
            self.stdout.write(f"{name}: {SOUND.format(count=len(checked.definition.examples)).get(language)}")
        return checked.ok
