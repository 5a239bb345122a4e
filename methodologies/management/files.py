"""What the commands that work on files, without a database, have in common."""

import codecs
import io
import os
import sys
from argparse import ArgumentParser
from pathlib import Path

from django.core.management import BaseCommand, CommandError

from methodologies.engine import Text

MOST_BYTES = 4_000_000  # Enough for the engine to see that a definition is too long, and say so.
_REASONS: dict[type, Text] = {
    FileNotFoundError: Text("文件不存在", "no such file"),
    IsADirectoryError: Text("这是文件夹", "it is a folder"),
    PermissionError: Text("没有读取权限", "permission denied"),
}


class FileCommand(BaseCommand):
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        locale = os.environ.get("LC_ALL") or os.environ.get("LANG") or ""
        parser.add_argument(
            "--language",
            choices=["zh", "en"],
            default="zh" if locale.startswith("zh") else "en",
            help="the language of labels and messages (default: from the locale)",
        )

    def run_from_argv(self, argv: list[str]) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):  # JSON is UTF-8, and not every locale can write Chinese.
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        super().run_from_argv(argv)


def cannot_read(name: str, error: OSError, language: str) -> CommandError:
    why = _REASONS.get(type(error), error.strerror)
    text = Text("{name}：无法读取（{why}）", "{name}: cannot be read ({why})")
    return CommandError(text.format(name=name, why=why).get(language))


def read_definition(name: str, language: str) -> str:
    try:
        with Path(name).open("rb") as file:
            data = file.read(MOST_BYTES)
        encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8"
        return codecs.getincrementaldecoder(encoding)().decode(data, final=len(data) < MOST_BYTES)
    except OSError as error:
        raise cannot_read(name, error, language) from None
    except UnicodeError:
        text = Text(
            "{name}：不是 UTF-8 编码的文本；请另存为 UTF-8", "{name}: not UTF-8 text; save the file as UTF-8"
        )
        raise CommandError(text.format(name=name).get(language)) from None
