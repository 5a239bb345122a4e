"""The engine's checks on a definition, in words for a page."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from core.language import local
from core.refusals import Refusal
from methodologies.engine import Checked, DefinitionError, Fault, Text, check_definition, parse_source
from methodologies.versions.documents import at, text_of

MOST_SHOWN = 30


class FaultyDefinition(Refusal):
    def __init__(self, messages: list[str]) -> None:
        super().__init__("\n".join(messages))
        self.messages = messages


@lru_cache(maxsize=16)
def checked(source: str) -> Checked:
    return check_definition(source)


def require_usable(source: str) -> Checked:
    """Only its worked examples may fail: a deliberate change moves them, and approval waits for them."""
    outcome = checked(source)
    faults = [fault for fault in outcome.faults if not outcome.definition or fault.path[:1] != ("examples",)]
    if faults:
        raise FaultyDefinition(describe_faults(faults, source))
    return outcome


def describe_faults(faults: Iterable[Fault], source: str) -> list[str]:
    """Each with the label of its table, for those who use the forms, and its place in the file."""
    data = {}
    with suppress(DefinitionError):
        data = parse_source(source)
    messages = []
    for fault in list(faults)[:MOST_SHOWN]:
        label = text_of(at(data, (*fault.path[:2], "label")))
        named = Text("{label}：{cause}（{place}）", "{label}: {cause} ({place})")
        messages.append(
            local(named.format(label=label, cause=fault.cause, place=fault.place) if label else fault.text)
        )
    return messages
