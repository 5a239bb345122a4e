"""From a PDF or a Word file to sheets for the reader, and what only a filing can add afterwards."""

from ratings.statements.reader.filings.kinds import is_pdf
from ratings.statements.reader.filings.notes.offers import offer_figures
from ratings.statements.reader.filings.notes.supplement import supplements_of
from ratings.statements.reader.filings.pages.layout import Filing
from ratings.statements.reader.filings.scans.proof import confirm_by_sums
from ratings.statements.reader.filings.scans.recognised import load_pages
from ratings.statements.reader.filings.sheets import FilingSheet, sheet_of
from ratings.statements.reader.filings.statements.choosing import (
    Accounts,
    Owner,
    choose,
    companies_in,
    one_of_each,
)
from ratings.statements.reader.filings.statements.finding import find_statements
from ratings.statements.reader.filings.statements.titles import KINDS, Outline
from ratings.statements.reader.results import Options, Reading, Source, UnreadableError
from ratings.statements.reader.sheets import Sheet


class FilingReader:
    def __init__(self, options: Options, reading: Reading) -> None:
        self.options, self.reading = options, reading
        self._read: list[tuple[Filing, Outline, list[FilingSheet]]] = []
        self._names: list[str] = []

    def sheets_of(self, source: Source) -> list[Sheet] | None:
        """None while its pages wait for OCR, or the analyst has yet to say whose statements to read."""
        filing = _opened(source)
        outline, statements = Outline(filing.texts), find_statements(filing)
        if not statements and not is_pdf(source.content):  # People's own tables in Word seldom have titles.
            statements = find_statements(filing, untitled=True)
        companies = companies_in(statements, outline)
        if filing.scanned_pages() and not source.recognised and not any(map(_is_complete, companies)):
            self.reading.scanned.append(source.name)
            if not companies:
                return None
        if not companies:
            raise UnreadableError("no_statement_in_filing", file=source.name)
        own = choose(source.name, companies, self.options, self.reading)
        if not own:
            return None
        if pages := load_pages(source.recognised):
            self.reading.warn("recognised", file=source.name, pages=", ".join(map(str, pages)))
        self._note_whose(source.name, own, companies, outline)
        taken = [
            *one_of_each(source.name, own.statements, self.reading),
            *supplements_of(own.statements, statements),
        ]
        sheets = [sheet_of(source.name, statement, self.reading) for statement in taken]
        _name_apart(sheets)
        self._read.append((filing, outline, sheets))
        return list(sheets)

    def _note_whose(self, file: str, own: Accounts, companies: list[Accounts], outline: Outline) -> None:
        named = next(filter(None, (one.company for one in own.statements)), "")
        self._names.append((outline.issuer or named) if own.owner >= Owner.UNSAID else named)
        for other in (one for one in companies if one is not own):
            self.reading.warn("others_passed_over", place=other.statements[0].place(file), title=other.label)
        kinds = {one.kind for one in own.statements if one.scope != "parent"}
        for name in ("资产负债表", "利润表", "现金流量表"):
            if KINDS[name] not in kinds:
                self.reading.warn("statement_missing", file=file, statement=name)

    def finish(self) -> None:
        """Call it once the reader has merged the sheets' figures."""
        for filing, outline, sheets in self._read:
            confirm_by_sums(sheets, self.reading)
            offer_figures(filing, outline, self.options, self.reading)
        # Issuers change their names, so two names in two reports are pointed out and not put as a choice.
        names = list(dict.fromkeys(filter(None, self._names)))
        self.reading.companies += [name for name in names if name not in self.reading.companies]
        if len(names) > 1:
            self.reading.warn("filings_differ", companies=", ".join(names))


def _opened(source: Source) -> Filing:
    # Each library costs time to load, which a spreadsheet should not pay.
    if is_pdf(source.content):
        from ratings.statements.reader.filings.pages.pdf import PdfFiling

        return PdfFiling(source)
    from ratings.statements.reader.filings.pages.word import WordFiling

    return WordFiling(source)


def _is_complete(accounts: Accounts) -> bool:
    kinds = {one.kind for one in accounts.statements if one.scope != "parent" and len(one.keys) >= 8}
    return accounts.owner != Owner.ANOTHER and kinds >= set(KINDS.values())


def _name_apart(sheets: list[FilingSheet]) -> None:
    seen: list[str] = []
    for sheet in sheets:
        seen.append(sheet.name)
        if (count := seen.count(sheet.name)) > 1:
            sheet.name += f" ({count})"
