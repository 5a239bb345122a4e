"""The issuer's own statements, among a guarantor's, a bought company's and pro forma ones."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import IntEnum

from ratings.statements.reader.filings.statements.finding import Statement
from ratings.statements.reader.filings.statements.titles import Outline, could_be, is_about_another, scope_of
from ratings.statements.reader.notation.periods import Period, periods_in_title
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Notice, Options, Question, Reading

_FARTHEST_APART = 4  # Pages. The statement of changes in equity may stand between two of a set.
_SAME_COMPANY = (
    0.3  # The share of their common figures on which two sets agree, though one restates the other.
)


class Owner(IntEnum):
    ANOTHER = 0  # A guarantor, a target, or a pro forma group.
    OTHER_NAME = 1
    UNSAID = 2
    ISSUER = 3


@dataclass
class Accounts:
    """Statements that stand together, or several such sets that agree with each other."""

    statements: list[Statement] = field(default_factory=list)
    owner: Owner = Owner.UNSAID

    @property
    def label(self) -> str:
        first = self.statements[0]
        return " ".join(filter(None, (first.company, first.title.text)))

    @property
    def is_whole(self) -> bool:
        """Whether these are the statements themselves, and not a few lines quoted from them."""
        return any(len(one.keys) >= 10 for one in self.statements)

    def in_yuan(self) -> dict[tuple[str, ...], tuple[Decimal, Decimal]]:
        """Each figure, and how far rounding may have moved it."""
        return {
            ("parent" if one.scope == "parent" else "", one.kind, *key): (
                number * scale,
                Decimal(scale) / 100,
            )
            for one in reversed(self.statements)
            for scale in [MULTIPLIERS.get(one.unit, 1)]
            for key, number in one.printed().items()
        }


def agreement(one: Accounts, other: Accounts) -> float:
    ours, theirs = one.in_yuan(), other.in_yuan()
    same = [
        abs(ours[key][0] - theirs[key][0]) <= max(ours[key][1], theirs[key][1])
        for key in ours
        if key in theirs
    ]
    return sum(same) / len(same) if len(same) > 2 else 0


def companies_in(statements: list[Statement], outline: Outline) -> list[Accounts]:
    sets = _sets([one for one in statements if one.kind != "supplement"], outline)
    companies: list[Accounts] = []
    for one in sorted(sets, key=lambda one: (not one.is_whole, one.owner == Owner.UNSAID)):
        # A pro forma statement repeats many of the real one's figures.
        alike = [
            other
            for other in companies
            if one.owner == Owner.UNSAID or (one.owner == Owner.ANOTHER) == (other.owner == Owner.ANOTHER)
        ]
        best = max(alike, key=lambda other: agreement(one, other), default=None)
        if not best or agreement(one, best) < _SAME_COMPANY:
            best = next(
                (other for other in alike if one.is_whole and one.owner == other.owner == Owner.ISSUER), None
            )
        if best:
            best.statements = sorted([*best.statements, *one.statements], key=lambda each: each.page)
        else:
            companies.append(one)
    whole = [one for one in companies if one.is_whole]
    return sorted(whole or companies, key=lambda one: one.statements[0].page)


def choose(file: str, companies: list[Accounts], options: Options, reading: Reading) -> Accounts | None:
    """None while the analyst has yet to say."""
    best = max(one.owner for one in companies)
    likely = [one for one in companies if one.owner == best]
    by_page = {str(one.statements[0].page): one for one in companies}
    named = [
        one
        for page, one in by_page.items()
        if options.company and (options.company == page or options.company in one.label)
    ]
    if len(named) == 1:
        return named[0]
    if len(likely) == 1 and best != Owner.ANOTHER:
        return likely[0]
    choices = {page: Notice.of("statements_at", title=one.label, page=page) for page, one in by_page.items()}
    notice = Notice.of(
        "whose_statements",
        file=file,
        sets="; ".join(f"{one.label} (p.{page})" for page, one in by_page.items()),
    )
    return by_page.get(reading.ask(Question("company", f"set:{file}", notice, choices), options))


def _sets(statements: list[Statement], outline: Outline) -> list[Accounts]:
    sets: list[Accounts] = []
    for statement in statements:
        headings = outline.over(statement.page, statement.title.text)
        statement.scope = statement.scope or _scope_under(headings)
        owner, last = _owner(statement, headings, outline.issuer), sets[-1] if sets else None
        if last and _belongs(statement, owner, last):
            last.statements.append(statement)
            last.owner = owner if last.owner == Owner.UNSAID else last.owner
        else:
            sets.append(Accounts([statement], owner))
    for one in sets:
        _fill_from_neighbours(one, outline)
    return sets


def _scope_under(headings: list[str]) -> str:
    scopes = (scope_of(text) for text in headings[:2] if "报表" in text and "范围" not in text)
    return next((scope for scope in scopes if scope in ("consolidated", "parent")), "")


def _owner(statement: Statement, headings: list[str], issuer: str) -> Owner:
    title = statement.title
    if title.names_another or ("发行人" not in title.before and is_about_another(headings)):
        return Owner.ANOTHER
    name = statement.company or title.company
    if name and issuer:
        return Owner.ISSUER if could_be(name, issuer) else Owner.OTHER_NAME
    return Owner.ISSUER if any("发行人" in text for text in [title.before, *headings]) else Owner.UNSAID


def _belongs(statement: Statement, owner: Owner, accounts: Accounts) -> bool:
    near = statement.page - accounts.statements[-1].last_page <= _FARTHEST_APART
    repeats = any((one.kind, one.scope) == (statement.kind, statement.scope) for one in accounts.statements)
    if Owner.ANOTHER in (owner, accounts.owner):
        return (
            near
            and not repeats
            and owner in (accounts.owner, Owner.UNSAID)
            and accounts.owner == Owner.ANOTHER
        )
    misread = any(cell.scanned for line in statement.lines for cell in line.cells.values())
    return (
        near
        and not repeats
        and (misread or owner == accounts.owner or Owner.UNSAID in (owner, accounts.owner))
    )


def _fill_from_neighbours(accounts: Accounts, outline: Outline) -> None:
    """A set may be dated once, or only on the cover. Beside 合并, an unmarked twin is the parent's."""
    dates = {
        (date.year, date.month): date for one in accounts.statements if (date := one.date or _latest(one))
    }
    if not dates:
        lines = [line for line in outline.cover if "报告" in line and "年" in line]
        dates = {(date.year, date.month): date for line in lines for date in periods_in_title(line)}
    for one in accounts.statements:
        if not one.date and len(dates) == 1:
            one.date = replace(next(iter(dates.values())), month_only=False, only="")
        twins = [
            other for other in accounts.statements if (other.kind, other.scope) == (one.kind, "consolidated")
        ]
        if not one.scope and twins and agreement(Accounts([one]), Accounts(twins)) < 0.8:
            one.scope = "parent"


def _latest(statement: Statement) -> Period | None:
    periods = filter(None, map(statement.period, statement.columns))
    return max(periods, key=lambda period: (period.year, period.whole, period.month), default=None)


def one_of_each(file: str, statements: list[Statement], reading: Reading) -> list[Statement]:
    """Each period's statement once: where it first stands in full. One that differs is pointed out."""
    places: dict[tuple[str, bool, str], list[Statement]] = {}
    for one in statements:
        for column in one.columns:
            places.setdefault((one.kind, one.scope == "parent", one.period_name(column)), []).append(one)
    taken = {}
    for key, found in places.items():
        fullest = max(len(one.keys) for one in found)
        first, *later = sorted(
            (one for one in found if len(one.keys) >= 0.7 * fullest), key=lambda one: not one.scope
        )
        taken[key] = first
        for other in later:
            if other is not first and not key[1] and _differ(first, other, key[2]):
                reading.warn(
                    "printed_twice",
                    place=first.place(file),
                    title=first.title.text,
                    period=key[2],
                    other=other.place(file),
                )
    kept = [
        replace(
            one,
            columns=[
                c for c in one.columns if taken[one.kind, one.scope == "parent", one.period_name(c)] is one
            ],
        )
        for one in statements
    ]
    return [one for one in kept if one.columns]


def _differ(one: Statement, other: Statement, period: str) -> bool:
    ours, theirs = (
        replace(each, columns=[c for c in each.columns if each.period_name(c) == period])
        for each in (one, other)
    )
    return agreement(Accounts([ours]), Accounts([theirs])) < 1
