"""Find the tables on a sheet, whichever way its periods run."""

import re
from dataclasses import replace

from ratings.statements.reader.layouts.across import tables_across
from ratings.statements.reader.layouts.long_form import tables_long
from ratings.statements.reader.layouts.records import tables_down
from ratings.statements.reader.layouts.tagged import tables_tagged
from ratings.statements.reader.notation.headings import Title, is_company_name
from ratings.statements.reader.sheets import Sheet, tidy
from ratings.statements.reader.tables import Table


def find_tables(sheet: Sheet) -> list[Table]:
    file_title = Title.read([tidy(sheet.file.rpartition(".")[0] or sheet.file)])
    if not re.search(
        r"年(?!\d)|季|半年|中报|12[-.月]?31", sheet.file
    ):  # Any other date may be the download's.
        file_title = replace(file_title, date=None)
    outer = Title.read([tidy(sheet.name)]).over(replace(file_title, facts=replace(file_title.facts, name="")))
    if is_company_name(name := tidy(sheet.name)):
        outer = replace(outer, facts=replace(outer.facts, name=name))
    tables = (
        tables_tagged(sheet, outer)
        or tables_long(sheet, outer)
        or tables_down(sheet, outer)
        or tables_across(sheet, outer)
    )
    # Its columns and rows repeat 所有者权益合计 and 净利润 with other meanings.
    return [table for table in tables if table.title.statement != "权益变动表"]
