"""What `chapter.yaml` says."""

from functools import cache
from pathlib import Path
from typing import Literal

import yaml

from methodologies.engine.basics.schema import Label, Model
from methodologies.engine.language.formulas import Condition


class Sentence(Model):
    zh: str
    en: str
    lead: bool = False
    otherwise: bool = False
    ask: bool = False
    suits: Literal["general", "financial"] | None = None
    when: Condition | None = None
    moved: dict[str, int] = {}


class Block(Model):
    heading: Label | None = None
    exhibit: str = ""
    paragraph: tuple[Sentence, ...] = ()
    each_of: str = ""
    repeat: tuple[Sentence, ...] = ()


@cache
def blocks() -> list[Block]:
    written = yaml.safe_load(Path(__file__).with_name("chapter.yaml").read_text("utf-8"))
    return [Block.model_validate(block) for block in written]
