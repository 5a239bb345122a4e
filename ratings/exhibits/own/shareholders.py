"""A table of holdings, read as an ownership chart."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from core.language import local
from core.refusals import Refusal
from methodologies.engine import Text
from ratings.exhibits.drawing.ownership import breadth
from ratings.exhibits.own.tables import SERIAL, TOTAL, Grid, cell_number, even_rows
from ratings.exhibits.shapes import BLANK, Ownership, Row, Stake, Table, printed

MOST_ABREAST, MOST_HOLDINGS = 12, 40
ISSUER = ""
_STAKE = re.compile(r"[%％]|比例|占比|percent|stake", re.IGNORECASE)
_HELD = re.compile(
    r"被持股|被投资|持股对象|所持(公司|企业)|held company|company held|investee", re.IGNORECASE
)
_ITSELF = ("公司", "本公司", "发行人", "受评主体", "the company", "the issuer")


class Holding(NamedTuple):
    holder: str
    percent: Decimal | None
    held: str


def read_ownership(rows: Grid, names: Sequence[str]) -> Ownership:
    """A row has a holder, its stake, and what it holds if not the issuer. `names` are the issuer's."""
    holdings = _holdings(even_rows(rows), {name.lower() for name in (*names, *_ITSELF)})
    for held in dict.fromkeys(holding.held for holding in holdings):
        stakes = [holding.percent for holding in holdings if holding.held == held and holding.percent]
        # Each stake may have been rounded up.
        if sum(stakes) > 100 + Decimal("0.005") * len(stakes) or any(stake < 0 for stake in stakes):
            message = _(
                "The stakes in %(name)s come to %(sum)s%%. Each must be positive, and all at most 100%%."
            )
            raise Refusal(message % {"name": held or names[0], "sum": printed(sum(stakes, Decimal(0)))})
    left = list(holdings)
    chart = Ownership(names[0], _branch(left, ISSUER, upwards=True), _branch(left, ISSUER, upwards=False))
    if left:
        message = _("No chain of holdings joins “%(holder)s” and “%(held)s” to the issuer. Check the names.")
        raise Refusal(message % {"holder": left[0].holder, "held": left[0].held})
    if max(breadth(chart.holders), breadth(chart.subsidiaries)) > MOST_ABREAST:
        raise _too_many()
    return chart


def direct_holders(rows: Grid, names: Sequence[str]) -> Table:
    """What a chapter prints in place of the chart that goes to the appendix."""
    stakes = read_ownership(rows, names).holders
    return Table(
        (local(Text("股东", "Shareholder")), local(Text("持股比例（%）", "Stake (%)"))),
        tuple(Row(s.name, (BLANK if s.percent is None else printed(s.percent),)) for s in stakes),
        local(Text("注：股权结构图见附录。", "Note: The appendix has the ownership chart.")),
    )


def _holdings(grid: list[list[str]], own_names: set[str]) -> list[Holding]:
    heads, *body = grid or [[]]
    held = next((n for n, head in enumerate(heads) if _HELD.search(head)), None)
    stake = next((n for n, head in enumerate(heads) if _STAKE.search(head)), None)
    holder = next(
        (n for n, head in enumerate(heads) if n not in (held, stake) and not SERIAL.fullmatch(head)), None
    )
    body = [row for row in body if not any(TOTAL.fullmatch(cell) for cell in row[:2])]
    if stake is None or holder is None or not body or not all(row[holder] for row in body):
        raise Refusal(_("An ownership chart needs a holder in each row, and a column headed “Stake (%)”."))
    if len(body) > MOST_HOLDINGS:
        raise _too_many()

    def company(name: str) -> str:
        return ISSUER if name.lower() in own_names else name

    return [
        Holding(
            company(row[holder]),
            cell_number(row[holder], heads[stake], row[stake]),
            ISSUER if held is None else company(row[held]),
        )
        for row in body
    ]


def _branch(left: list[Holding], name: str, *, upwards: bool) -> tuple[Stake, ...]:
    """Takes each holding out of `left` as it is drawn, so that a cross-holding ends."""
    own = [each for each in left if (each.held if upwards else each.holder) == name]
    own = [each for each in own if (each.holder if upwards else each.held) != ISSUER]
    left[:] = [each for each in left if each not in own]
    others = [(each.holder if upwards else each.held, each.percent) for each in own]
    return tuple(Stake(other, percent, _branch(left, other, upwards=upwards)) for other, percent in others)


def _too_many() -> Refusal:
    message = _("An ownership chart has room for %(abreast)s boxes side by side. Group the small holders.")
    return Refusal(message % {"abreast": MOST_ABREAST})
