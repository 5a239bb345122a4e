"""A vendor's export holds several agencies' ratings, and only ours are taken."""

from collections import Counter

from django.utils.translation import gettext as _

from accounts.models import Agency
from ratings.book.findings import Choices, Findings, Question, Remark, Topic
from ratings.book.matching import exact_form
from ratings.book.reading.rows import Row


def our_rows(rows: list[Row], choices: Choices, findings: Findings) -> tuple[list[Row], int]:
    """Those to read, and how many are other agencies'. Until we know which is ours, none is read."""
    named = {row: exact_form(row.text("agency")) for row in rows if "agency" in row.reader.columns}
    counts = Counter(filter(None, named.values()))
    if not counts:
        if choices.agencies and rows and not named:
            findings.note("", _("No column names an agency, so every row is taken as ours."))
        return rows, 0
    ours = _chosen(counts, choices)
    absent = [name for name in choices.agencies if exact_form(name) not in counts]
    if absent:
        text = _("No row is rated by “%(name)s”. Which of these is this agency?") % {"name": absent[0]}
    else:
        text = _("The rows name the agency that rated. Which of these is this agency?")
    options = {name: f"{name} ({count})" for name, count in counts.most_common()}
    place = next(iter(named)).reader.columns["agency"][0].place
    findings.ask(Question(Topic.AGENCY, "", Remark(place, text), options, bool(absent) or not ours))
    choices.agencies = choices.agencies or sorted(ours)
    for row, name in named.items():
        if not name and (row.text("grade") or row.text("bond_grade")):
            row.fail("agency", _("The row does not say which agency rated."))
    kept = [row for row in rows if not named.get(row) or named[row] in ours]
    return kept, len(rows) - len(kept) if ours else 0


def _chosen(counts: Counter[str], choices: Choices) -> set[str]:
    if choices.agencies:
        return set(map(exact_form, choices.agencies)) & set(counts)
    agency = Agency.current()
    if own := {exact_form(agency.name_zh), exact_form(agency.name_en)} & set(counts):
        return own
    is_unnamed = agency.name_zh == Agency().name_zh
    return set(counts) if len(counts) == 1 and is_unnamed else set()
