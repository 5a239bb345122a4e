"""How a table shares out its width. Left to measure long Chinese cells, WeasyPrint takes minutes."""

from collections.abc import Sequence

from ratings.exhibits.drawing.canvas import width_of

# In ems: the room of a table, a cell's padding, and the longest text that stays on one line.
ROOM, PADDING, SHORT = 56, 1.5, 8


def column_percents(rows: Sequence[Sequence[str]]) -> list[float]:
    """Short cells, as figures are, get all that they need. Columns of longer text share the rest."""
    needs = [
        max(1, *(width_of(line, 1) for cell in column for line in cell.split("\n"))) + PADDING
        for column in zip(*rows, strict=True)
    ]
    least = [min(need, SHORT + PADDING) for need in needs]
    spare = ROOM - sum(least)
    if sum(needs) > ROOM and spare > 0:
        wants = [(need - floor) ** 0.7 for need, floor in zip(needs, least, strict=True)]
        needs = [floor + spare * want / sum(wants) for floor, want in zip(least, wants, strict=True)]
    elif sum(needs) > ROOM:
        needs = least
    return [100 * need / sum(needs) for need in needs]
