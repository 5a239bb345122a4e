"""A step's table as HTML. A matrix has up to 10,000 cells, too many to loop over in a template."""

from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.language.tables import Hit, Table

PROSE_LENGTH = 32


@lru_cache(maxsize=512)
def table_markup(table: Table, hit: Hit | None, language: str) -> SafeString:
    header = [escape(text.get(language)) for text in table.header]
    rows = [[escape(text.get(language)) for text in row] for row in table.rows]
    is_matrix = len(header) > 3
    is_prose = any(len(text.en) > PROSE_LENGTH for row in table.rows for text in row[1:])
    style = "matrix" if is_matrix else "prose" if is_prose else "bands"
    hit_row, hit_column = hit or (-1, -1)
    crossed_column = hit_column if is_matrix else -1

    def cell(row: int, column: int, text: str) -> str:
        opening, closing = ('th scope="row"', "th") if column == 0 else ("td", "td")
        if (row, column) == hit:
            opening += ' class="hit" aria-current="true"'
        elif column == crossed_column:
            opening += ' class="crossed"'
        return f"<{opening}>{text}</{closing}>"

    head = "".join(
        '<th scope="col"' + (' class="crossed">' if column == crossed_column else ">") + text + "</th>"
        for column, text in enumerate(header)
    )
    body = "".join(
        ('<tr class="crossed">' if row == hit_row else "<tr>")
        + "".join(cell(row, column, text) for column, text in enumerate(texts))
        + "</tr>"
        for row, texts in enumerate(rows)
    )
    return mark_safe(
        f'<div class="lookup-frame" tabindex="0"><table class="lookup {style}">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
