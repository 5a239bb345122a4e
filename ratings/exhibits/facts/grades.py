"""The grades that a text may quote: the committee's once it has decided, and until then the team's."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from methodologies.engine import Text
from methodologies.engine.basics.scale import write_grades
from ratings.bonds.grades import BondRating, graded
from ratings.bonds.in_worksheet import current_bonds
from ratings.models import Rating, Revision, Worksheet

FINAL, STANDALONE, OUTLOOK, BOND = "grade.final", "grade.standalone", "grade.outlook", "grade.bond."
OUTLOOKS = {
    "positive": Text("正面", "positive"),
    "stable": Text("稳定", "stable"),
    "negative": Text("负面", "negative"),
    "developing": Text("发展中", "developing"),
}


class Decided(Protocol):
    @property
    def terms(self) -> dict[str, Any]: ...


class Grade(NamedTuple):
    label: Text
    value: Text


def grades_of(rating: Rating, content: Worksheet | Revision, decided: Decided | None) -> dict[str, Grade]:
    """Only those that are known yet."""
    result = content.result
    model = write_grades(result.model_grade)
    final = content.recommended_grade or (model if len(result.model_grade) == 1 else "")
    bonds: Sequence[BondRating] = content.bonds
    if isinstance(content, Worksheet):
        bonds = graded(final, current_bonds(rating, content.bonds)) if final else []
    own = {"grade": final, "standalone_grade": write_grades(result.standalone), "outlook": content.outlook}
    terms: dict[str, Any] = decided.terms if decided else own | {"bonds": bonds}
    rows = [
        (FINAL, Text("主体信用等级", "Issuer rating"), terms["grade"]),
        (OUTLOOK, Text("评级展望", "Outlook"), terms["outlook"]),
        (STANDALONE, Text("个体信用状况", "Stand-alone grade"), terms["standalone_grade"]),
        ("grade.model", Text("模型级别", "Model grade"), model),
        ("grade.indicative", Text("指示性信用评分", "Indicative grade"), write_grades(result.indicative)),
        *(
            (f"{BOND}{bond['bond']}", Text(bond["name"], bond["name"]), bond["grade"])
            for bond in terms["bonds"]
        ),
    ]
    return {
        key: Grade(label, OUTLOOKS.get(value) or Text(value, value)) for key, label, value in rows if value
    }
