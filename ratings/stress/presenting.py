"""A stress test's rows, arranged for its page and its workbook."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from core.files.spreadsheets import Sheet, write_xlsx
from core.language import local
from methodologies.impact.rerating import Effect
from methodologies.versions.documents import Data
from ratings.models import StressTest
from ratings.stress.running import shocks_in_words

EFFECTS = (Effect.DOWN, Effect.UP, Effect.RANGE, Effect.SAME, Effect.FAILED)


@dataclass(frozen=True)
class Group:
    """An industry or a region. `counts` follow `EFFECTS`."""

    key: str
    counts: list[int]

    @property
    def name(self) -> str:
        return self.key or _("Not recorded")

    @property
    def total(self) -> int:
        return sum(self.counts)


def groups(rows: list[Data], by: str) -> list[Group]:
    """Those with the most downgrades first."""
    effects = defaultdict[str, Counter[str]](Counter)
    for row in rows:
        effects[row[by]][row["effect"]] += 1
    found = [Group(key, [counted[effect.value] for effect in EFFECTS]) for key, counted in effects.items()]
    return sorted(found, key=lambda group: (-group.counts[0], -group.total, group.key))


def select(rows: list[Data], shown: str, within: dict[str, str]) -> list[Data]:
    """Those with this effect, or else all that move, within an industry or a region. Largest falls first."""
    effects = {shown} if shown in Effect.values else {Effect.DOWN, Effect.UP, Effect.RANGE}
    return _in_order([row for row in rows if row["effect"] in effects and within.items() <= row.items()])


def _in_order(rows: list[Data]) -> list[Data]:
    order = {effect.value: place for place, effect in enumerate(EFFECTS)}
    return sorted(rows, key=lambda row: (order[row["effect"]], -abs(row.get("notches", 0))))


def years_in_words(every_year: bool) -> str:
    return _("Every rated year") if every_year else _("The latest audited year, and any forecast year")


def workbook(test: StressTest) -> bytes:
    header = [
        *(_("Issuer"), _("Industry"), _("Region"), _("Effect"), _("Model grade before")),
        *(_("Model grade after"), _("Notches"), _("Final grade"), _("Final grade with the same overrides")),
        *(_("First score that moves"), _("Before"), _("After"), _("Remarks")),
    ]
    summary: list[list[object]] = [
        [_("Shock"), shocks_in_words(test.shocks)],
        [_("Years shocked"), years_in_words(test.every_year)],
        [_("Tested on"), test.created_at],
        [_("Outstanding ratings"), test.counts["total"]],
        *([effect.label, test.counts[effect.value]] for effect in EFFECTS),
    ]
    return write_xlsx(
        Sheet(_("Ratings"), header, map(_cells, _in_order(test.rows))),
        *(
            Sheet(
                title,
                [title, _("Outstanding ratings"), *(effect.label for effect in EFFECTS)],
                ([group.name, group.total, *group.counts] for group in groups(test.rows, by)),
            )
            for by, title in (("industry", _("Industry")), ("region", _("Region")))
        ),
        Sheet(_("Summary"), [_("Stress test"), f"#{test.pk}"], summary),
    )


def _cells(row: Data) -> list[object]:
    step = row.get("step", {})
    return [
        *(row["issuer"], row["industry"], row["region"], Effect(row["effect"]).label),
        *(row["before"], row["after"], row.get("notches"), row["final"], row.get("implied")),
        *(local(step.get(part)) for part in ("label", "before", "after")),
        " ".join(local(row[key]) for key in ("choice", "cause", "caution") if key in row),
    ]
