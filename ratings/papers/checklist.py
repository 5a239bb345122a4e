"""The agency's checklist: the kinds of paper, and which kinds of rating need each."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field

from django.db.models import QuerySet
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, seal
from core.prepared import Prepared
from core.refusals import Refusal
from ratings.models import ChecklistVersion, Rating

SAVED = Event("checklist.saved", _("Changed the checklist of papers"))
EDITORS = (Role.ADMINISTRATOR, Role.COMPLIANCE)


@dataclass(frozen=True)
class Category:
    key: str
    name_zh: str
    name_en: str
    # Kinds of rating. A category that none needs is still offered, and is never removed: papers name it.
    needed_for: list[str] = field(default_factory=list)
    # Words in a file's name that suggest the category, besides the category's own name.
    hints: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return self.name_en if self.name_en and get_language() == "en" else self.name_zh

    @property
    def words(self) -> str:
        return "|".join(word.casefold() for word in (self.name_zh, self.name_en, *self.hints) if word)


FIRST, REGULAR, EVENT = Rating.Kind.values
OTHER = Category("other", "其他资料", "Other material")
STANDARD = [
    Category("engagement", "评级委托协议", "Engagement letter", [FIRST], ["委托", "约定书", "engagement"]),
    Category("outline", "尽职调查提纲", "Due-diligence outline", [FIRST, REGULAR], ["提纲", "outline"]),
    Category("visits", "实地调查记录", "Visit records", [FIRST, REGULAR], ["实地", "现场", "走访", "visit"]),
    Category("interviews", "访谈记录", "Interview records", [FIRST, REGULAR], ["访谈", "interview"]),
    Category("audits", "审计报告", "Audit reports", [FIRST, REGULAR], ["审计", "年报", "年度报告", "audit"]),
    Category("working", "尽职调查底稿", "Working papers", [FIRST, REGULAR, EVENT], ["底稿", "working"]),
]


@Prepared
def _latest_version() -> QuerySet[ChecklistVersion]:
    return ChecklistVersion.objects.order_by("-id")[:1]


def current_checklist() -> list[Category]:
    latest = _latest_version.first()
    return [Category(**stored) for stored in latest.categories] if latest else list(STANDARD)


def categories() -> dict[str, Category]:
    """By key, with the one for everything else."""
    return {category.key: category for category in (*current_checklist(), OTHER)}


@action
def save_checklist(actor: User | None, checklist: Sequence[Category]) -> None:
    if actor:
        require_role(actor, *EDITORS)
    before = current_checklist()
    if {one.key for one in before} - {one.key for one in checklist}:
        raise Refusal(_("A category cannot be removed. Untick it so that no rating needs it."))
    names = [one.name_zh for one in (*checklist, OTHER)]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise Refusal(_("Two categories are named “%(name)s”.") % {"name": twice})
    if list(checklist) != before:
        version = ChecklistVersion(categories=[asdict(one) for one in checklist])
        seal(actor, SAVED, version, before=_logged(before), after=_logged(checklist))


def _logged(checklist: Sequence[Category]) -> dict[str, object]:
    rows = [
        {"name": f"{one.name_zh} {one.name_en}".strip(), "needed_for": one.needed_for} for one in checklist
    ]
    return {"category": rows}
