"""Invented ratings from before the system, enough to fill the migration matrices."""

from collections.abc import Iterator
from datetime import date, timedelta
from hashlib import sha256
from itertools import product
from random import Random

from dateutil.relativedelta import relativedelta

from accounts.models import User
from core import clock
from methodologies.engine import GRADES, notch
from ratings.history.importing import add_history, open_import
from ratings.issuers.actions import create_issuer
from ratings.models import HistoryEvent, Issuer

PLACES = ("苍岭", "沧屿", "赤浦", "丹渚", "枫泾川", "寒汀", "锦陂", "岚谷", "墨溪", "棠湾")
TRADES = {
    "建设": "Construction",
    "能源": "Energy",
    "交通": "Transport",
    "医药": "Pharma",
    "商贸": "Trading",
    "电子": "Electronics",
}
FIRST_GRADES = ("AAA", "AA+", "AA+", "AA", "AA", "AA", "AA-", "AA-", "A+", "A", "BBB")
MOVES = (1, 1, -1, -1, -2, *[0] * 13)
WEAK = GRADES.index("A")
Kind = HistoryEvent.Kind


def record_past(compliance: User) -> None:
    """As one import of the book, which is several times quicker than entering each."""
    chance = Random(11)  # A past with defaults at every horizon.
    events: list[HistoryEvent] = []
    for number, (place, trade) in enumerate(product(PLACES, TRADES), 1):
        name_en = f"{TRADES[trade]} {number} (invented)"
        name = f"{place}{trade}有限公司（虚构）"
        issuer = create_issuer(compliance, name=name, name_en=name_en, industry=trade, region="虚构地区")
        first = clock.today() - relativedelta(years=chance.randint(4, 8), days=chance.randint(1, 370))
        events += _life_of(issuer, first, chance)
    rows = "\n".join(f"{event.issuer.name},{event.on},{event.grade or event.kind}" for event in events)
    book = {"name": "历史评级（虚构）.csv", "sha256": sha256(rows.encode()).hexdigest()}
    add_history(compliance, open_import(compliance, [book]), events)


def _life_of(issuer: Issuer, day: date, chance: Random) -> Iterator[HistoryEvent]:
    def withdrawal(on: date, ground: str, detail: str) -> HistoryEvent:
        return HistoryEvent(issuer=issuer, kind=Kind.WITHDRAWN, on=on, ground=ground, detail=detail)

    grade = chance.choice(FIRST_GRADES)
    while day < clock.today():
        yield HistoryEvent(issuer=issuer, on=day, grade=grade, outlook="stable")
        fate, when = chance.random(), min(day + timedelta(days=chance.randint(60, 300)), clock.today())
        if GRADES.index(grade) >= WEAK and fate < 0.12:
            yield HistoryEvent(issuer=issuer, kind=Kind.DEFAULTED, on=when, detail="未能按期兑付债券本息。")
            yield withdrawal(when, "issuer_gone", "进入破产程序。")
            return
        if fate > 0.96:
            yield withdrawal(when, "debt_gone", "受评债券已全部兑付。")
            return
        day, grade = day + relativedelta(years=1), notch(grade, chance.choice(MOVES))
