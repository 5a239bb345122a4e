"""The supporters on the worksheet's page: their fields, and what is said beside them."""

from collections.abc import Iterator

from django import forms
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import GRADES, Definition, Result
from ratings.issuers.forms import issuer_field
from ratings.models import Issuer
from ratings.support.linking import Case, is_outdated, namesakes, standing_of
from ratings.worksheet.page.fields import TextField, choice_field, typed_text


class NameField(forms.Field):
    def to_python(self, value: object) -> str:
        return typed_text(value)


def supporter_fields(definition: Definition) -> Iterator[tuple[str, forms.Field]]:
    for key, role in definition.supporters.items():
        suggesting = issuer_field("", "", "").widget
        suggesting.attrs["placeholder"] = _("A government, a shareholder, or an issuer that we rate")
        yield f"supporters.{key}.name", NameField(label=_("Supporter"), widget=suggesting, required=False)
        grades = [(grade, grade) for grade in GRADES]
        yield f"supporters.{key}.grade", choice_field(_("The team's estimate of its grade"), grades)
        for aspect, heading in role.headings.items():
            if not heading.evidence:
                yield f"supporters.{key}.{aspect}", TextField(local(role.title(aspect)))


def shown_parts(case: Case) -> list[str]:
    """A grade is estimated only for a supporter that has none from this agency."""
    supporters = case.get("supporters", {})
    return [f"supporters.{key}.grade" for key, entry in supporters.items() if "rated_grade" not in entry]


def remarks(result: Result, case: Case, editable: bool) -> dict[str, str]:
    """HTML, by the id of the element that holds it."""
    factors, moves = result.definition.factors, result.adjustments
    lifting = {one.factor for one in moves if one.amount.startswith("+")}
    by_rule = [one for one in moves if one.stage == "support" and one.factor not in factors]
    html = {}
    for key, role in result.definition.supporters.items():
        entry = case.get("supporters", {}).get(key, {})
        issuer = Issuer.objects.filter(id=entry["issuer"]).first() if "issuer" in entry else None
        context = {
            "entry": entry,
            "by_rule": by_rule,
            "issuer": issuer,
            "standing": standing_of(issuer) if issuer else None,
            "outdated": editable and is_outdated(entry),
            "alike": namesakes(entry["name"]).first() if entry.get("name") and not issuer else None,
            "unnamed": not entry.get("name") and lifting.intersection(role.factors),
            "warnings": [one for one in result.warnings if one.code == "above_supporter"] if entry else [],
        }
        html[f"supporter.{key}"] = render_to_string("ratings/support/remarks.html", context).strip()
    return html
