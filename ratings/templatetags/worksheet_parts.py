"""Frozen revisions, for every page that shows one."""

from collections import defaultdict
from typing import Any

from django import template

from methodologies.engine import differences, required_inputs
from ratings.models import Revision
from ratings.revisions.changes import case_changes, write_up_changes
from ratings.revisions.drift import why_not_reproduced
from ratings.revisions.entries import Entry, bond_text, case_entries, judgment_text
from ratings.scenarios.named.comparing import scenario_changes
from ratings.scenarios.what_ifs import kept_what_ifs
from ratings.worksheet.analysis.tables import Tables
from ratings.write_up.page.manuscripts import Manuscript

register = template.Library()


@register.inclusion_tag("ratings/drift.html")
def drift_notice(revision: Revision | None) -> dict[str, Any]:
    """Nothing, as long as today's engine reproduces the revision."""
    return {"words": why_not_reproduced(revision) if revision else None}


@register.inclusion_tag("ratings/worksheet/revision_changes.html")
def revision_changes(older: Revision, newer: Revision) -> dict[str, Any]:
    """The inputs, steps and text that changed. It belongs inside a card."""
    inputs = case_changes(newer.version.definition, older.case, newer.case, older.version.definition)
    return {
        "older": older,
        "newer": newer,
        "changes": write_up_changes(older.content(), newer.content())
        + inputs
        + scenario_changes(older, newer),
        "steps": differences(older.result, newer.result),
        "texts": Manuscript.frozen(newer).changes_since(Manuscript.frozen(older)),
    }


@register.inclusion_tag("ratings/worksheet/revision_content.html")
def revision_content(revision: Revision, internal: bool = True) -> dict[str, Any]:
    """What the team wrote and entered, as several cards. Its recommended bond grades are internal."""
    definition, case = revision.version.definition, revision.case
    inputs = required_inputs(definition, case["judgments"], case["years"])
    linked = revision.rating_id if internal else None
    tables = Tables(definition, case, revision.origins, map(str, inputs.years), rating_id=linked)
    entries: dict[str, list[Entry]] = defaultdict(list)
    for entry in case_entries(definition, case):
        if entry.value:
            entries[entry.key.partition(".")[0]].append(entry)
    departures = ("adjustments", "adjusted_items", "adjusted_indicators", "year_weights", "grade_choice")
    return {
        "revision": revision,
        "internal": internal,
        "tables": tables,
        "sections": tables.sections(asked.item.id for asked in inputs.items),
        "judgments": [
            (j, judgment_text(j, case["judgments"].get(j.id, "")), revision.result.step(j.id))
            for j in inputs.judgments
        ],
        "evidence": entries["evidence"],
        "departures": [entry for section in departures for entry in entries[section]],
        "bonds": [(bond, bond_text(bond)) for bond in revision.bonds if internal],
        "kept_what_ifs": kept_what_ifs(definition, revision.what_ifs),
    }
