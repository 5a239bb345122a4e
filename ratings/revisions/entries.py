"""A worksheet's content as labelled lines, to read or to compare."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import Definition, Judgment
from ratings.bonds.grades import BondFactor, BondRating
from ratings.exhibits.peers.copies import peers_in_words
from ratings.models import Bond, Outlook, Watch
from ratings.statements.analysis import flags
from ratings.worksheet.case_paths import value_at
from ratings.worksheet.figures import Case, grouped, unit_name
from ratings.worksheet.periods import all_periods, period_label


@dataclass(frozen=True)
class Entry:
    key: str
    label: str
    value: str


def case_entries(definition: Definition, case: Case) -> Iterator[Entry]:
    yield Entry("years", _("Years rated"), ", ".join(map(str, case["years"])))
    yield Entry("unit", _("Unit"), unit_name(case["unit"]))
    for key, judgment in definition.judgments.items():
        label = local(judgment.label)
        yield Entry(f"judgments.{key}", label, judgment_text(judgment, case["judgments"].get(key, "")))
        yield Entry(f"notes.{key}", f"{label} · " + _("Note"), case.get("notes", {}).get(key, ""))
    for key, evidence in definition.evidence.items():
        given = str(case.get("evidence", {}).get(key, ""))
        yield Entry(f"evidence.{key}", local(evidence.label), local(evidence.options.get(given, given)))
    periods = list(all_periods(case))
    for key, item in definition.known_items.items():
        for period, figures in periods:
            if key in figures:
                label = f"{local(item.label)} {period_label(period)}"
                yield Entry(f"statements.{period}.{key}", label, grouped(figures[key]))
    for code, flag in flags().items():
        label = f"{local(flag.label)} · " + _("The team's answer")
        yield Entry(f"answers.{code}", label, case.get("answers", {}).get(code, ""))
    yield from _departures(definition, case)


def _departures(definition: Definition, case: Case) -> Iterator[Entry]:
    """Where the analyst departs from the reported figures or the model's own course."""
    for section, column in (("adjusted_items", "item"), ("adjusted_indicators", "indicator")):
        for row in case.get(section, ()):
            label = _joined(local(definition.labels.get(row.get(column, ""))), row.get("year"), glue=" ")
            reported = value_at(case, ("statements", str(row.get("year")), row.get("item", "")))
            move = _joined(grouped(reported or ""), grouped(row.get("value", "")), glue=" → ")
            yield Entry(
                f"{section}.{row.get(column)}.{row.get('year')}",
                f"{label} · " + _("Adjusted value"),
                _joined(move, row.get("reason")),
            )
    weights = case.get("year_weights", {})
    percent = " / ".join(f"{weight}%" for weight in weights.get("percent", ()))
    yield Entry("year_weights", _("Own year weights"), _joined(percent, weights.get("reason")))
    for key, factor in definition.factors.items():
        events = {name: local(event.label) for name, event in factor.events.items()}
        lines = [
            _joined(_signed(row.get("amount", "")), events.get(row.get("event")), row.get("reason"))
            for row in case.get("adjustments", ())
            if row.get("factor") == key
        ]
        yield Entry(f"adjustments.{key}", local(factor.label), "\n".join(lines))
    for key, role in definition.supporters.items():
        entry, label = case.get("supporters", {}).get(key, {}), local(role.label)
        named = _joined(
            entry.get("name"), entry.get("rated_grade") or entry.get("grade"), entry.get("rated_on")
        )
        yield Entry(f"supporters.{key}", _joined(label, _("Supporter")), named)
        for aspect in role.headings:
            yield Entry(
                f"supporters.{key}.{aspect}", _joined(label, local(role.title(aspect))), entry.get(aspect, "")
            )
    choice = case.get("grade_choice", {})
    yield Entry("grade_choice", _("Chosen grade"), _joined(choice.get("grade"), choice.get("reason")))


def write_up_entries(content: Mapping[str, Any]) -> Iterator[Entry]:
    yield Entry("scope", _("Scope"), _("Confirmed") if content["scope_confirmed"] else "")
    yield Entry("recommended_grade", _("Recommended grade"), content["recommended_grade"])
    yield Entry("recommendation_reason", _("Reason for the recommendation"), content["recommendation_reason"])
    yield Entry("outlook", _("Outlook"), str(dict(Outlook.choices).get(content["outlook"], "")))
    yield Entry("watch", _("Watch"), str(dict(Watch.choices).get(content["watch"], "")))
    yield Entry("peers", _("Peers"), peers_in_words(content["peers"]))
    for bond in content["bonds"]:
        yield Entry(f"bonds.{bond['bond']}", bond["name"], _joined(bond["grade"], bond_text(bond), glue="\n"))


def judgment_text(judgment: Judgment, value: Any) -> str:
    labels = {str(option.value): local(option.label) for option in judgment.options}
    if not isinstance(value, list):
        given = str(judgment.default if value == "" and judgment.default else value)
        return labels.get(given, given)
    if judgment.kind == "weighted":
        cells = [(r.get("name"), labels.get(str(r.get("score"))), f"{r.get('share', '')}%") for r in value]
        return "\n".join(_joined(*row) for row in cells)
    return "\n".join(
        _joined(
            row.get("name"), *(f"{local(t)} {grouped(row.get(k, ''))}" for k, t in judgment.fields.items())
        )
        for row in value
    )


def bond_text(bond: BondRating) -> str:
    if bond["term"] == Bond.Term.SHORT:
        return bond["reason"]
    factors = dict(BondFactor.choices)
    lines = [_joined(factors.get(n["factor"]), _signed(n["notches"]), n["reason"]) for n in bond["notches"]]
    if bond["guarantor_grade"]:
        lines.append(_joined(BondFactor.GUARANTEE.label, bond["guarantor"], bond["guarantor_grade"]))
    return "\n".join(lines)


def _signed(amount: object) -> str:
    text = str(amount)
    return f"+{text}" if text[:1].isdigit() and text.strip("0.") else text


def _joined(*parts: object, glue: str = " · ") -> str:
    return glue.join(str(part) for part in parts if part)
