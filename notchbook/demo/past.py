"""Invented ratings from before the system, enough to fill the migration matrices."""

from datetime import date, timedelta
from itertools import product
from random import Random

from dateutil.relativedelta import relativedelta

from accounts.models import User
from core import clock
from methodologies.engine import GRADES, notch
from ratings.history.actions import record_default, record_earlier_rating, withdraw_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Issuer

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


def record_past(compliance: User) -> None:
    chance = Random(11)  # A past with defaults at every horizon.
    for number, (place, trade) in enumerate(product(PLACES, TRADES), 1):
        name_en = f"{TRADES[trade]} {number} (invented)"
        name = f"{place}{trade}有限公司（虚构）"
        issuer = create_issuer(compliance, name=name, name_en=name_en, industry=trade, region="虚构地区")
        first = clock.today() - relativedelta(years=chance.randint(4, 8), days=chance.randint(1, 370))
        _live_through(compliance, issuer, first, chance)


def _live_through(compliance: User, issuer: Issuer, day: date, chance: Random) -> None:
    grade = chance.choice(FIRST_GRADES)
    while day < clock.today():
        record_earlier_rating(compliance, issuer, day, grade, "stable")
        fate, when = chance.random(), min(day + timedelta(days=chance.randint(60, 300)), clock.today())
        if GRADES.index(grade) >= WEAK and fate < 0.12:
            record_default(compliance, issuer, when, "未能按期兑付债券本息。")
            withdraw_rating(compliance, issuer, "issuer_gone", "进入破产程序。", when)
            return
        if fate > 0.96:
            withdraw_rating(compliance, issuer, "debt_gone", "受评债券已全部兑付。", when)
            return
        day, grade = day + relativedelta(years=1), notch(grade, chance.choice(MOVES))
