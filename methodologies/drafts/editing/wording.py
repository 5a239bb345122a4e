"""Forms for the parts of a draft that hold no figures."""

from django.utils.translation import gettext_lazy as _

from core.language import local
from methodologies.drafts.editing.base import PartForm
from methodologies.engine.language.items import common_assumptions
from methodologies.versions.documents import Data, at, pair_of

SPARE_ROWS = 2


class GeneralForm(PartForm):
    changes_figures = False

    def find_part(self) -> Data:
        return {key: self.document.get(key) for key in ("title", "scope", "limits", "grades")}

    @property
    def title(self) -> str:
        return str(_("Title, scope and limits"))

    def build(self) -> None:
        self.limits = [*(self.part["limits"] or []), *[None] * SPARE_ROWS]
        self.wording += [
            self.add_text("title", _("Title"), self.part["title"], rows=1, required=True),
            self.add_text("scope", _("Scope"), self.part["scope"], rows=6, required=True),
            self.add_text("caveat", _("Caveat shown with the grade"), at(self.part, ("grades", "caveat"))),
            *(
                self.add_text(f"limit_{index}", _("Limit %(n)s") % {"n": index + 1}, limit, rows=3)
                for index, limit in enumerate(self.limits)
            ),
        ]

    def apply(self) -> None:
        self.put_text(self.document, "title", "title")
        self.put_text(self.document, "scope", "scope")
        self.put_text(self.document["grades"], "caveat", "caveat")
        limits = [pair_of(text) for index in range(len(self.limits)) if (text := self.text(f"limit_{index}"))]
        self.put(self.document, "limits", limits or None)


class AssumptionForm(PartForm):
    changes_figures = False

    def find_part(self) -> Data:
        """The draft's own assumption, or else a copy of the shared one to reword."""
        if own := super().find_part():
            return own
        common = common_assumptions()[str(self.path[1])]
        return {"label": pair_of(common.label), "reason": pair_of(common.reason or common.label)}

    @property
    def title(self) -> str:
        return _("House assumption") + f" · {local(self.part['label'])}"

    def build(self) -> None:
        self.wording += [
            self.add_text("label", _("Name"), self.part["label"], required=True),
            self.add_text("reason", _("Reason"), self.part["reason"], rows=6, required=True),
        ]

    def apply(self) -> None:
        self.put_text(self.part, "label", "label")
        self.put_text(self.part, "reason", "reason")
        if self.has_changed():
            self.document.setdefault("assumptions", {})[self.path[1]] = self.part
