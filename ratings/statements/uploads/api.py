"""Put statements into a worksheet. The answer tells nothing of the rating: no issuer, figure or grade."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from ninja import Router
from pydantic import BaseModel, Field

from accounts.models import Scope
from accounts.tokens.bearer import ApiRequest
from accounts.tokens.operations import operation
from core.api.paging import Id
from core.api.problems import Fault, invalid
from core.characters import storable
from core.files.names import safe_name
from methodologies.engine.basics.faults import quoted
from methodologies.versions.json_bodies import BODY_FAILURES, PERIODS, UNIT, body_of, read_body, refusing
from ratings.access import internal_rating
from ratings.statements.reader.results import Source
from ratings.statements.uploads.sent_figures import faults_in, put_statements, reading_of
from ratings.worksheet.saving import worksheet_to_edit

router = Router()

MOST_CHARACTERS = 200
TEXT = {"type": "string", "maxLength": MOST_CHARACTERS}
KEYS: dict[str, dict[str, Any]] = {
    "unit": UNIT,
    "statements": PERIODS | {"description": gettext_noop("Consolidated full years, by year.")},
    "interim": PERIODS | {"description": gettext_noop("Consolidated part years, by closing date.")},
    "parent": PERIODS | {"description": gettext_noop("The parent company's full years, by year.")},
    "issuer": TEXT | {"description": gettext_noop("If given, it must be the name of the rating's issuer.")},
    "source": TEXT | {"description": gettext_noop("Where the figures come from. It names the kept file.")},
    "replace": {
        "type": "boolean",
        "default": False,
        "description": gettext_noop("Whether to overwrite figures that differ in the worksheet."),
    },
}
EXAMPLE = {
    "unit": "万元",
    "source": "warehouse",
    "statements": {"2025": {"total_assets": "1250000.25", "cash": "86000"}},
}


class KeptFigure(BaseModel):
    period: str
    item: str


class StatementsEntered(BaseModel):
    entered: int
    unchanged: int
    kept: list[KeptFigure] = Field(description=gettext_noop("Differing figures that were left as they were."))
    periods_left_out: list[str] = Field(description=gettext_noop("Periods that this worksheet does not use."))
    warnings: list[str] = Field(description=gettext_noop("Checks that the figures sent do not pass."))


@operation(
    router,
    "POST /worksheets/{int:rating_id}/statements",
    Scope.STATEMENTS,
    gettext_noop("Put statements into a worksheet"),
    StatementsEntered,
    description=gettext_noop(
        "For the rating's team, once they have declared. The id is the number in the address of the rating's "
        "page. The body is kept with the rating as the figures' source."
    ),
    failures=(*BODY_FAILURES, 404, 409),
    openapi=body_of({"required": ["unit"], "properties": KEYS, "additionalProperties": False}, EXAMPLE),
)
def send_statements(request: ApiRequest, rating_id: Id) -> StatementsEntered:
    rating = internal_rating(request.user, rating_id)
    worksheet_to_edit(request.user, rating)
    sent, definition = read_body(request), rating.version.definition
    if stray := [Fault(path=quoted(key), message=why) for key in sent if (why := _why_not(key, sent[key]))]:
        raise invalid(stray)
    if faults := faults_in(definition, sent):
        raise refusing(faults)
    name = safe_name(f"API {sent.get('source', '')}".strip() + ".json")
    reading = reading_of(definition, sent | {"issuer": storable(sent.get("issuer"))}, name)
    merge = put_statements(
        request.user, rating, Source(name, request.body), reading, replace=sent.get("replace", False)
    )
    return StatementsEntered(
        entered=merge.entered,
        unchanged=merge.unchanged,
        kept=[KeptFigure(period=cell.period, item=cell.item.id) for cell in merge.kept],
        periods_left_out=merge.periods_left_out,
        warnings=merge.warnings,
    )


def _why_not(key: str, value: object) -> str | None:
    if key not in KEYS:
        return _("There is no such key. The keys are: %(keys)s.") % {"keys": ", ".join(KEYS)}
    if key == "replace" and not isinstance(value, bool):
        return _("It must be true or false.")
    if key in ("issuer", "source") and not (isinstance(value, str) and len(value) <= MOST_CHARACTERS):
        return _("It must be text of at most %(most)s characters.") % {"most": MOST_CHARACTERS}
    return None
