"""Who stands behind an issuer, and the headings under which a methodology asks about them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from ..basics.schema import Label, Model, Name
from ..basics.text import Text
from .items import read_data

ASPECTS = {"ability": Text("支持能力", "Ability"), "willingness": Text("支持意愿", "Willingness")}
_ANY_METHODOLOGY = "any"


class Heading(Model):
    label: Label | None = None
    guidance: Label | None = None
    # The piece of evidence that already holds this text.
    evidence: Name | None = None


class SupporterRole(Model):
    """A kind of supporter, such as the government. `factors` are those that carry its support."""

    id: Name
    label: Label
    factors: tuple[Name, ...] = ()
    ability: Heading = Heading()
    willingness: Heading = Heading()

    @property
    def headings(self) -> dict[str, Heading]:
        return {"ability": self.ability, "willingness": self.willingness}

    def title(self, aspect: str) -> Text:
        label = self.headings[aspect].label
        if label is None or ASPECTS[aspect].zh in label.zh:
            return label or ASPECTS[aspect]
        return ASPECTS[aspect] + Text("：", ": ") + label


@dataclass(frozen=True, slots=True)
class Supporter:
    """As a case records it. `rated_on` is set when the grade is the agency's rating, and not an estimate."""

    role: SupporterRole
    name: str
    grade: str
    rated_on: str
    ability: str
    willingness: str

    @property
    def grounds(self) -> list[tuple[Text, str]]:
        texts = {"ability": self.ability, "willingness": self.willingness}
        return [(self.role.title(aspect), text) for aspect, text in texts.items() if text]


def standard_roles(methodology: str) -> Mapping[str, SupporterRole]:
    """For a definition that lists none. Kept apart from the shipped files, whose text is sealed."""
    return _standard_roles().get(methodology) or _standard_roles()[_ANY_METHODOLOGY]


@cache
def _standard_roles() -> dict[str, dict[str, SupporterRole]]:
    return {
        key: {name: SupporterRole.model_validate({**role, "id": name}) for name, role in roles.items()}
        for key, roles in read_data("supporters.yaml").items()
    }
