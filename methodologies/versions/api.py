"""Rate a case under one of the agency's approved versions. Nothing is stored."""

from typing import Any

from django.utils.translation import get_language, gettext_noop
from django.utils.translation import gettext as _
from ninja import Query, Router
from pydantic import BaseModel, Field

from accounts.models import Scope
from accounts.tokens.bearer import ApiRequest
from accounts.tokens.operations import operation
from core.api.paging import Id
from core.api.problems import Fault, invalid
from methodologies import engine
from methodologies.engine.basics.faults import unknown_name
from methodologies.engine.cases.fields import REQUIRED
from methodologies.models import MethodologyVersion
from methodologies.versions.json_bodies import BODY_FAILURES, PERIODS, UNIT, body_of, read_body, refusing

router = Router()

CASE = {
    "description": gettext_noop("A case, as a worksheet exports it. The case format has further keys."),
    "required": ["methodology", "unit", "years", "statements", "judgments"],
    "properties": {
        "methodology": {"type": "string"},
        "issuer": {"type": "string"},
        "unit": UNIT,
        "years": {"type": "array", "items": {"type": "integer"}},
        "statements": PERIODS,
        "judgments": {"type": "object"},
        "adjustments": {"type": "array", "items": {"type": "object"}},
    },
}
EXAMPLE = {
    "methodology": "anrong-nonbank",
    "issuer": "汇泽小额贷款有限公司（虚构）",
    "unit": "万元",
    "years": [2025],
    "statements": {
        "2025": {
            "total_equity": "1200000",
            "net_profit": "132000",
            "loans_and_advances": "5400000",
            "current_assets": "2160000",
            "current_liabilities": "1350000",
        }
    },
    "judgments": {
        "statement_format": "general",
        "regions": [{"name": "岚州省（虚构）", "gdp": "60000", "budget_expenditure": "12000"}],
    },
    "adjustments": [{"factor": "funding_synergy", "amount": 2, "reason": "股东提供低成本借款"}],
}


class VersionChoice(BaseModel):
    version: Id | None = Field(
        None, description=gettext_noop("The number of an approved version. By default, the one in force.")
    )


class CaseResult(BaseModel):
    methodology: str
    version: str = Field(description=gettext_noop("As the definition names itself."))
    version_number: int
    issuer: str | None = None
    indicative: list[str]
    standalone: list[str]
    model_grade: list[str] = Field(description=gettext_noop("One grade, or a range with the best first."))
    caveat: str | None = None
    forecast_year: int | None = None
    assumptions: list[str] = Field(description=gettext_noop("The house assumptions that this case used."))
    warnings: list[str]
    values: dict[str, int | str | None]
    scores: dict[str, int | str | None]


@operation(
    router,
    "POST /cases/rate",
    Scope.RATE,
    gettext_noop("Rate a case"),
    CaseResult,
    description=gettext_noop("The result is a model grade, not a credit rating. Nothing is stored."),
    failures=BODY_FAILURES,
    openapi=body_of(CASE, EXAMPLE),
)
def rate_case(request: ApiRequest, query: Query[VersionChoice]) -> CaseResult:
    case = read_body(request)
    version = _version_for(case.get("methodology"), query.version)
    try:
        result = engine.rate(version.definition, case)
    except engine.CaseError as error:
        raise refusing(error.faults) from error
    return CaseResult(**result.to_json(get_language() or "zh"), version_number=version.number)


def _version_for(key: Any, number: int | None) -> MethodologyVersion:
    approved = MethodologyVersion.objects.approved()
    keys = set(approved.values_list("key", flat=True))
    if not isinstance(key, str) or key not in keys:
        cause = REQUIRED if key is None else unknown_name(key, sorted(keys))
        raise refusing([engine.Fault("methodology", ("methodology",), cause)])
    wanted = approved.in_force() if number is None else approved.filter(number=number)
    version: MethodologyVersion | None = wanted.filter(key=key).first()
    if version:
        return version
    numbers = ", ".join(str(one) for one in approved.filter(key=key).values_list("number", flat=True))
    message = _("Name one of this methodology's approved versions: %(numbers)s.") % {"numbers": numbers}
    raise invalid([Fault(path="version", message=message)])
