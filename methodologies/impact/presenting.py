"""An impact test's rows, arranged for its page and its workbook."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from core.files.spreadsheets import Sheet, write_xlsx
from core.language import local
from methodologies.engine import distance
from methodologies.engine.basics.scale import rank
from methodologies.impact.rerating import Effect
from methodologies.models import ImpactTest
from methodologies.versions.documents import Data


@dataclass(frozen=True)
class Migration:
    """Model grades before (rows) and after (columns). A cell is its count and its effect."""

    columns: list[str]
    rows: list[tuple[str, list[tuple[int, str]]]]


def migration(rows: list[Data]) -> Migration:
    counts = Counter((row["before"], row["after"]) for row in rows)
    effects = {(row["before"], row["after"]): row["effect"] for row in rows}
    befores = sorted({before for before, _after in counts}, key=rank)
    afters = {*befores, *(after for _before, after in counts)}
    # Blank, for those that could not be rated, goes last.
    columns = sorted(afters, key=lambda after: [rank(grade) for grade in after.split("/")] if after else [99])
    return Migration(
        [after or str(Effect.FAILED.label) for after in columns],
        [
            (before, [(counts[before, after], effects.get((before, after), "")) for after in columns])
            for before in befores
        ],
    )


def notches(row: Data) -> int | None:
    return distance(row["before"], row["after"]) if "implied" in row else None


def select(rows: list[Data], shown: str) -> list[Data]:
    """Those with this effect, or a lost `choice`, or else all that are affected. Largest moves first."""
    if shown in Effect.values:
        rows = [row for row in rows if row["effect"] == shown]
    elif shown == "choice":
        rows = [row for row in rows if "choice" in row]
    else:
        rows = [row for row in rows if row["effect"] != Effect.SAME or "choice" in row]
    return _in_order(rows)


def _in_order(rows: list[Data]) -> list[Data]:
    order = {effect: place for place, effect in enumerate(Effect.values)}
    return sorted(rows, key=lambda row: (-abs(notches(row) or 0), order[row["effect"]]))


def workbook(test: ImpactTest) -> bytes:
    summary: list[list[object]] = [
        [_("Methodology"), f"{local(test.version.title)} ({test.version})"],
        ["SHA-256", test.sha256],
        [_("Tested on"), test.created_at],
        [_("Outstanding ratings tested"), test.counts["total"]],
        *([effect.label, test.counts[effect.value]] for effect in Effect),
        [_("Chosen grade has left its cell"), test.counts["choice"]],
        [_("Not covered"), test.counts.get("uncovered", _("Not counted"))],
    ]
    header = [
        *(
            _("Rating"),
            _("Issuer"),
            _("Effect"),
            _("Model grade before"),
            _("Model grade after"),
            _("Notches"),
        ),
        *(_("Final grade"), _("Final grade with the same overrides"), _("First step that differs")),
        *(_("Before"), _("After"), _("Chosen grade has left its cell"), _("Why it could not be rated")),
    ]
    left_out = [_("Issuer"), _("Grade"), _("Rated on"), _("Methodology")]
    matrix = migration(test.rows)
    return write_xlsx(
        Sheet(_("Ratings"), header, map(_cells, _in_order(test.rows))),
        Sheet(
            _("Before and after"),
            [_("Before ↓ / after →"), *matrix.columns],
            ([before, *(count for count, _effect in cells)] for before, cells in matrix.rows),
        ),
        Sheet(_("Summary"), [_("Impact test"), f"#{test.pk}"], summary),
        *(
            [Sheet(_("Not covered"), left_out, map(_uncovered_cells, test.uncovered))]
            if test.uncovered
            else []
        ),
    )


def _uncovered_cells(row: Data) -> list[object]:
    rated_on = date.fromisoformat(row["rated_on"])
    return [row["issuer"], row["grade"], rated_on, row["methodology"] or _("Not recorded")]


def _cells(row: Data) -> list[object]:
    step = row.get("step", {})
    return [
        *(
            row["rating"],
            row["issuer"],
            Effect(row["effect"]).label,
            row["before"],
            row["after"],
            notches(row),
        ),
        *(row["final"], row.get("implied")),
        *(local(step.get(part)) for part in ("label", "before", "after")),
        *(local(row.get("choice")), local(row.get("cause"))),
    ]
