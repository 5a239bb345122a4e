"""Issuers that are due for surveillance, and vendors' files of invented statements."""

from datetime import timedelta
from decimal import Decimal

from core import clock
from core.jobs import run_due_jobs
from methodologies.engine import catalogue
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer
from ratings.issuers.usual_teams import set_usual_team
from ratings.season.board.orders import Choices, Order, queue_order
from ratings.season.vendor_files.actions import choose_issuer, load_delivery, upload_delivery, void_delivery
from ratings.statements.reader.notation.units import MULTIPLIERS
from tests.support.statements import as_text
from tests.support.worksheets import example_case

CORPORATE = "pengyuan-corporate"
# Multiples of last year's lines that make a bad year.
WORSE = {"cash": "0.1", "revenue": "0.5", "interest_expense": 4, "short_term_borrowings": 2}


def due_issuer(cast, name, days=20, lead=None, members=(), methodology=CORPORATE, **fields):
    """Rated before Notchbook, so it has no worksheet. It falls due in about so many days."""
    issuer = create_issuer(cast.lead, name=name, **fields)
    record_earlier_rating(cast.compliance, issuer, clock.today() + timedelta(days - 365), "AA")
    if lead or members:
        set_usual_team(cast.head, issuer, lead=lead, members=members, methodology=methodology)
    return issuer


def next_year(**times):
    """The example's last year again, in 元, as the year after. `revenue=2` doubles that line."""
    case = example_case()
    last = case["statements"][str(case["years"][-1])]
    figures = {key: Decimal(str(figure)) * MULTIPLIERS[case["unit"]] for key, figure in last.items()}
    return case["years"][-1] + 1, {
        key: value * Decimal(str(times.get(key, 1))) for key, value in figures.items()
    }


def vendor_file(companies, name="虚构数据商.csv", unit="(元)"):
    """One row for each (code, name, credit code, year, figures)."""
    keys = list(dict.fromkeys(key for *_who, figures in companies for key in figures))
    header = ["证券代码", "公司名称", "统一社会信用代码", "报告期"]
    rows = [[*header, *(catalogue()[key].label.zh + unit for key in keys)]]
    rows += [
        [*who, f"{year}-12-31", *(figures.get(key, "") for key in keys)] for *who, year, figures in companies
    ]
    return as_text(rows, name=name)


def previewed(person, *sources):
    delivery = upload_delivery(person, list(sources))
    run_due_jobs()
    delivery.refresh_from_db()
    assert delivery.state == "preview"
    return delivery


def load(delivery):
    delivery.refresh_from_db()
    load_delivery(delivery.by, delivery, delivery.changes)
    run_due_jobs()
    delivery.refresh_from_db()
    assert delivery.state == "loaded"
    return delivery


def begin_the_season(cast, say, issuer):
    """For the busy agency: an order, a voided delivery, a loaded one, and one in preview."""
    rows = [
        ["公司名称", "报告期", "资产总计(元)", "虚构" + say("vendor's caption")],
        [say("company"), "2026-12-31", 9, 1],
    ]
    source = as_text(rows, name=f"{say('vendor')}.csv")

    def loaded():
        delivery = previewed(cast.lead, source)
        choose_issuer(cast.lead, delivery, delivery.companies.get().pk, issuer)
        return load(delivery)

    order = queue_order(cast.head, Order([issuer.pk], Choices(lead=cast.second.pk), starts=False))
    void_delivery(cast.head, loaded(), say("voiding the vendor's file"))
    return order, loaded(), previewed(cast.lead, source)
