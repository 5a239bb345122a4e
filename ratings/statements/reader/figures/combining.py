"""One figure for each item and period. Figures that disagree are put to the analyst."""

from dataclasses import replace

from ratings.statements.reader.figures.extraction import Column, Found
from ratings.statements.reader.notation.amounts import grouped, plain
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import Figure, Notice, Options, Question, Reading

_FLOW_STATEMENTS = ("利润表", "损益表", "现金流量表", "incomestatement", "cashflowstatement")


def merge(columns: list[Column], options: Options, reading: Reading) -> None:
    candidates: dict[tuple[object, ...], list[Found]] = {}
    _drop_note_figures(columns, reading)
    _drop_movements(columns, reading)
    for column in _with_unmarked_parents_marked(columns, reading):
        for one in _items(column):
            if options.wants(one.figure.item):
                candidates.setdefault((one.figure.item, column.basis), []).append(one)
    for found in candidates.values():
        if figure := _choose(found, options, reading):
            reading.add(figure)


def _drop_note_figures(columns: list[Column], reading: Reading) -> None:
    """A note on deferred tax or pledged assets lists 租赁负债 and 货币资金 with other figures."""
    totals = vocabulary().with_trait("totals")
    main = {c.table.sheet.place() for c in columns if any(one.figure.item in totals for one in c.found)}
    files = {place.file for place in main}
    stated = {
        (c.table.sheet.file, c.basis)
        for c in columns
        if not c.table.aside and any(one.figure.item == "total_assets" for one in c.found)
    }
    for column in columns:
        place = column.table.sheet.place()
        beside = place.file in files and place not in main and column.table.title.statement != "资产负债表"
        has_totals = any(one.figure.item in totals for one in column.found)
        if beside or (column.table.aside and (place.file, column.basis) in stated and not has_totals):
            strays = [
                one
                for one in _items(column)
                if one.match.meaning.statement == "balance"
                and not (one.match.by_key or one.match.mapped)
                and (one.figure.item not in vocabulary().with_trait("reserves"))
            ]
            column.found = [one for one in column.found if one not in strays]
            if strays:
                reading.warn("schedule", place=place, items=" ".join(one.figure.item for one in strays))


def _drop_movements(columns: list[Column], reading: Reading) -> None:
    """In an income or cash flow statement, 担保赔偿准备金 and 存货 are the year's movements."""
    trait = vocabulary().with_trait
    with_balances = {
        id(c.table) for c in columns if any(one.figure.item in trait("totals") for one in c.found)
    }
    for column in columns:
        if column.table.title.statement in _FLOW_STATEMENTS and id(column.table) not in with_balances:
            movements = [
                one
                for one in _items(column)
                if one.match.meaning.statement == "balance"
                and not (one.match.by_key or one.match.mapped or "余额" in one.figure.caption)
            ]
            column.found = [one for one in column.found if one not in movements]
            if movements:
                items = " ".join(one.figure.item for one in movements)
                reading.warn("movements", place=column.table.sheet.place(), items=items)


def _items(column: Column) -> list[Found]:
    """Of two lines for one item, such as its old and its new caption, a nil one says nothing."""
    totalled = {one.figure.item for one in column.found if one.match.meaning.total and one.figure.value}
    found = [
        one
        for one in column.found
        if one.match.meaning.is_item and (one.match.meaning.total or one.figure.item not in totalled)
    ]
    filled = {one.figure.item for one in found if one.figure.value and not one.match.echo}
    return [one for one in found if one.figure.value or one.figure.item not in filled]


def _agree(one: Figure, other: Figure) -> bool:
    """Equal, but for the rounding of whichever is printed more coarsely."""
    if one.step == other.step or not (one.value and other.value):
        return one.value == other.value
    return abs(one.value - other.value) * 2 <= max(one.step, other.step)


def _with_unmarked_parents_marked(columns: list[Column], reading: Reading) -> list[Column]:
    """Beside a 合并资产负债表, a plain 资产负债表 with other figures is the parent company's."""
    consolidated = {
        (one.figure.item, column.basis): one.figure
        for column in columns
        if column.series.facts.scope == "consolidated"
        for one in column.found
    }
    agreements: dict[int, list[bool]] = {}
    for column in columns:
        if not column.series.facts.scope and column.table.title.statement:
            agreements.setdefault(id(column.table), []).extend(
                _agree(one.figure, consolidated[one.figure.item, column.basis])
                for one in column.found
                if one.figure.value and (one.figure.item, column.basis) in consolidated
            )
    kept = []
    marked = {(one.figure.item, c.year) for c in columns if c.series.parent for one in c.found}
    for column in columns:
        votes = agreements.get(id(column.table), [])
        if not column.series.facts.scope and votes.count(False) > max(votes.count(True), 1):
            reading.warn("unmarked_parent", place=column.table.sheet.place(column.series.heading_at))
            if column.series.period.whole and not any(
                (one.figure.item, column.year) in marked for one in column.found
            ):
                kept.append(_as_parent(column))
        else:
            kept.append(column)
    return kept


def _as_parent(column: Column) -> Column:
    series = replace(column.series, facts=replace(column.series.facts, scope="parent"))
    found = [replace(one, figure=replace(one.figure, parent=True)) for one in column.found]
    return Column(column.table, series, found)


def _rank(one: Found) -> tuple[bool, ...]:
    return one.figure.unconfirmed, one.match.echo, one.aside, one.match.meaning.fallback


def _choose(found: list[Found], options: Options, reading: Reading) -> Figure | None:
    best = min(map(_rank, found))
    distinct: list[Figure] = []
    for figure in sorted((one.figure for one in found if _rank(one) == best), key=lambda figure: figure.step):
        if not any(_agree(figure, other) for other in distinct):
            distinct.append(figure)
    first = distinct[0]
    if len(distinct) > 1:
        return _ask(distinct, options, reading)
    if any(one.match.meaning.qualified for one in found if one.figure is first) and not (
        first.closing or first.parent
    ):
        reading.warn("qualified", place=replace(first.place, cell=""), caption=first.caption, item=first.item)
    for one in found:
        repeats = one.match.echo or (one.aside and not one.match.meaning.fallback)
        if repeats and one.figure.value and not (_agree(one.figure, first) or first.closing or first.parent):
            code = "echo_differs" if one.match.echo else "aside_differs"
            reading.warn(
                code, item=first.item, year=first.year, figure=_cited(first), other=_cited(one.figure)
            )
    return first


def _cited(figure: Figure) -> str:
    return f"{grouped(figure.value)} ({figure.place})"


def _ask(figures: list[Figure], options: Options, reading: Reading) -> Figure | None:
    first = figures[0]
    by_value = {plain(figure.value): figure for figure in figures[:20]}
    choices = {
        key: Notice.of("figure", value=grouped(f.value), caption=f.caption, place=f.place, file=f.place.file)
        for key, f in by_value.items()
    }
    code = (
        "parent_disagrees" if first.parent else "interim_disagrees" if first.closing else "figures_disagree"
    )
    notice = Notice.of(code, item=first.item, year=first.period, figures="; ".join(map(_cited, figures[:5])))
    key = f"conflict:{first.item}:{first.period}" + (":parent" if first.parent else "")
    question = Question("conflict", key, notice, choices, "", first.year, first.closing, first.parent)
    return by_value.get(reading.ask(question, options))
