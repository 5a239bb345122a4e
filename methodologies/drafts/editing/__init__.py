"""Forms that each edit one part of a draft."""

from methodologies.drafts.editing.bands import BandsForm, IndicatorForm
from methodologies.drafts.editing.base import PartForm
from methodologies.drafts.editing.grade_steps import LimitForm, LookupForm, ShiftForm
from methodologies.drafts.editing.rules import FactorForm, FormulaForm, JudgmentForm, RuleForm
from methodologies.drafts.editing.tables import MatrixForm, WeightsForm, YearsForm
from methodologies.drafts.editing.wording import AssumptionForm, GeneralForm
from methodologies.engine.language.items import common_assumptions
from methodologies.versions.documents import Data, Path, at

STEP_FORMS: dict[str, type[PartForm]] = {
    "figure": FormulaForm,
    "formula": FormulaForm,
    "indicator": IndicatorForm,
    "bands": BandsForm,
    "weighted_sum": WeightsForm,
    "matrix": MatrixForm,
    "lookup": LookupForm,
    "limit": LimitForm,
    "shift": ShiftForm,
}
SECTION_FORMS: dict[str, type[PartForm]] = {
    "judgments": JudgmentForm,
    "factors": FactorForm,
    "evidence": RuleForm,
    "assumptions": AssumptionForm,
}


def form_for(data: Data, path: Path) -> type[PartForm] | None:
    match path:
        case ("general",):
            return GeneralForm
        case ("years",):
            return YearsForm
        case ("assumptions", name) if name in common_assumptions() and not at(data, ("references", name)):
            return AssumptionForm
        case ("steps", _) if at(data, path):
            return STEP_FORMS.get(at(data, path)["kind"], RuleForm)
        case (str(section), _) if at(data, path):
            return SECTION_FORMS.get(section)
    return None
