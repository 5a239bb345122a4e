"""The standard tables. Their words are the report's, so they come in both languages from here."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from core.language import local
from methodologies.engine import Text, catalogue
from methodologies.engine.basics.numbers import HUNDRED, Rational
from methodologies.engine.basics.text import join
from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.grades import FINAL
from ratings.exhibits.facts.lines import usage
from ratings.exhibits.facts.periods import headed, spoken
from ratings.exhibits.phrases.numbers import AMOUNTS, cell, tabled, with_unit
from ratings.exhibits.shapes import BLANK, Row, Table
from ratings.exhibits.standard.kinds import STYLES, Standard, Style

# In percent of its total, in any period: a smaller line is left out.
LISTED_FROM, CONDENSED_FROM = 3, 2
MOST_WITH_SHARES = 4
CORNER = Text("项目（{unit}）", "{unit}").format(unit=AMOUNTS)
DASH = Text("“—”表示无数据或不适用。", "A dash marks a figure that is missing or does not apply.")
ADJUSTED = Text("指标按评级调整后的数据计算。", "Ratios reflect the analysts' adjustments.")
OF_WHICH = Text("其中：", "Of which: ")
OMITTED = ("comprehensive_income", "supplement")


def line_table(facts: Facts, standard: Standard) -> Table | None:
    forecast = [facts.forecast] if standard.forecast and facts.forecast else []
    periods = [*facts.periods, *forecast]
    return _by_period(facts, standard.rows(facts, periods), periods, as_stated=False)


def condensed_statement(facts: Facts, standard: Standard) -> Table | None:
    """Its totals, the lines that are always wanted, and any other that is large."""
    wanted = {entry.lstrip("=-"): STYLES.get(entry[0], "") for entry in standard.lines}
    scale = "total_assets" if standard.statement == "balance_sheet" else facts.first_known("revenue|turnover")
    rows: dict[str, Style] = {}
    for key, item in catalogue().items():
        values = [facts.value(key, period) for period in facts.periods]
        if item.statement != standard.statement or item.section in OMITTED or not any(values):
            continue
        shares = [facts.share(key, period, scale) for period in facts.periods] if scale else []
        large = not any(shares) or any(share and abs(share) >= CONDENSED_FROM for share in shares)
        if item.total or key in wanted or (large and not item.within):
            rows[key] = "total" if item.total else wanted.get(key, "")
    if all(facts.value("total_revenue", p) in (None, facts.value("revenue", p)) for p in facts.periods):
        rows.pop("total_revenue", None)
    return _by_period(facts, rows, facts.periods, as_stated=True)


def structure_table(facts: Facts, standard: Standard) -> Table | None:
    """Each large part of a total, with its share."""
    whole, rule = standard.whole, usage().wholes[standard.whole]
    periods = [period for period in facts.periods if facts.value(whole, period)][-MOST_WITH_SHARES:]
    parts = {period: facts.parts(whole, period) for period in periods}
    subtotals = [key for key, item in catalogue().items() if item.total and key in rule.sections]

    def figures(key: str) -> list[tuple[Rational | None, Rational | None]]:
        pairs = [(parts[p].get(key, facts.value(key, p)), facts.value(whole, p)) for p in periods]
        return [
            (n, n / total * HUNDRED if n is not None and total and total > 0 else None) for n, total in pairs
        ]

    def row(key: str, style: Style = "") -> Row:
        label = facts.lines[key].label
        label = Text("减：", "Less: ") + label if key in rule.deducted else label
        cells = (each for n, share in figures(key) for each in (tabled(n, "amount"), cell(share)))
        return Row(local(label), tuple(cells), style)

    given = [key for key in rule.lines or catalogue() if any(key in each for each in parts.values())]
    large = [
        k for k in given if any(n and (share is None or abs(share) >= LISTED_FROM) for n, share in figures(k))
    ]
    if not large:
        return None
    shown = [
        key
        for key in rule.lines or catalogue()
        if key in large or (key in subtotals and facts.first_known(key))
    ]
    rows = [*(row(key, "total" if key in subtotals else "") for key in shown), row(whole, "total")]
    heads = [head for p in periods for head in (headed(p, at_date=True), Text("占比（%）", "Share (%)"))]
    partial = len(large) < len(given) or not all(facts.largest(whole, period) for period in periods)
    notes = [Text("仅列示主要科目。", "Only the main lines are listed.")] * partial
    return Table(tuple(map(local, (CORNER, *heads))), tuple(rows), _note(notes, rows))


def peer_table(facts: Facts, standard: Standard) -> Table | None:
    """A peer shows the issuer's latest year if it has that, and else its own latest."""
    if not (facts.peers and facts.years):
        return None
    year = facts.years[-1]
    entries = [entry.split("|") for entry in standard.entries(facts)]
    lines = [facts.lines[keys[0]] for keys in entries]

    def row(name: str, grade: str, shown: str, figures: Mapping[str, Rational | None]) -> list[str]:
        known = [next((figures[k] for k in keys if figures.get(k) is not None), None) for keys in entries]
        return [name, grade, shown, *(tabled(n, line.unit) for n, line in zip(known, lines, strict=True))]

    own = {key: facts.figures.value(key, year) for key in standard.names}
    cells = [
        row(facts.names[0], local(grade.value) if (grade := facts.grades.get(FINAL)) else BLANK, year, own)
    ]
    for peer in facts.peers:
        shown = year if year in peer["figures"] else max(peer["figures"], default=BLANK)
        figures = {key: Rational(value) for key, value in peer["figures"].get(shown, {}).items()}
        cells.append(row(local(peer["name"]), peer["grade"], shown, figures))
    heads = [Text("公司", "Company"), Text("主体级别", "Rating"), Text("年度", "Year")]
    heads += [with_unit(line.name, line.unit) for line in lines]
    used = [0, 1, 2, *(n for n in range(3, len(heads)) if any(each[n] != BLANK for each in cells))]
    rows = [
        Row(each[0], tuple(each[n] for n in used[1:]), "" if place else "total")
        for place, each in enumerate(cells)
    ]
    dates = sorted({peer["rated_on"] for peer in facts.peers})
    note = Text(
        "金额单位为{unit}。可比企业级别由本机构评定，评级日期：{dates}。",
        "Amounts in {unit}. Peers were rated by this agency: {dates}.",
    )
    dated = join(dict.fromkeys([dates[0], dates[-1]]), Text(" 至 ", " to "))
    return Table(
        tuple(local(heads[n]) for n in used),
        tuple(rows),
        _note([note.format(unit=AMOUNTS, dates=dated)], rows),
    )


def _by_period(
    facts: Facts, keys: Mapping[str, Style], periods: Sequence[str], *, as_stated: bool
) -> Table | None:
    periods = [period for period in periods if any(facts.value(key, period) is not None for key in keys)]
    lines = [facts.lines[key] for key in keys]
    rows = [
        Row(
            local(OF_WHICH if keys[line.id] == "part" else "")
            + local(with_unit(line.label if as_stated else line.name, line.unit)),
            tuple(tabled(facts.value(line.id, period), line.unit) for period in periods),
            keys[line.id],
        )
        for line in lines
    ]
    kinds = {line.at_date for line in lines}
    at_date = next(iter(kinds)) if len(kinds) == 1 else None
    heads = [headed(period, at_date=at_date, forecast=period == facts.forecast) for period in periods]
    corner = CORNER if any(line.unit == "amount" for line in lines) else Text("指标", "Ratio")
    notes = _notes_on(facts, keys, quarter_is_mixed=at_date is None and facts.quarter in periods)
    return Table(tuple(map(local, (corner, *heads))), tuple(rows), _note(notes, rows)) if rows else None


def _notes_on(facts: Facts, keys: Collection[str], *, quarter_is_mixed: bool) -> Iterable[Text]:
    if quarter_is_mixed and facts.quarter:
        note = Text(
            "最近一期的损益和现金流为{span}数据，未年化。",
            "Flows in the part year are for {span}, not annualised.",
        )
        yield note.format(span=spoken(facts.quarter, at_date=False))
    if any(key in usage().losses for key in keys):
        yield Text("减值损失以正数列示。", "Impairment losses are shown as positive.")
    adjusted = facts.case.get("adjusted_items") or facts.case.get("adjusted_indicators")
    if adjusted and any(facts.lines[key].scored for key in keys):
        yield ADJUSTED


def _note(notes: Iterable[Text], rows: Sequence[Row]) -> str:
    sentences = [*notes, *[DASH] * any(BLANK in row.cells for row in rows)]
    return local(Text("注：", "Note: ") + join(sentences, Text("", " "))) if sentences else ""
