"""The OCR process: a pickled source on stdin; on stdout, a line of progress for each page, then the pages."""

import pickle
import sys

from core.cores import usable_cores
from core.priority import give_way, stop_after
from ratings.statements.reader.children import limit_this_process
from ratings.statements.reader.filings.pages.pdf import PdfFiling, open_pdf
from ratings.statements.reader.filings.scans.likely import Picker
from ratings.statements.reader.filings.scans.recognised import RecognisedPage, dump_pages
from ratings.statements.reader.limits import (
    MAX_OCR_MEMORY_BYTES,
    MAX_OCR_SECONDS_A_PAGE,
    MAX_PAGES,
    MAX_RECOGNISED_PAGES,
)


def main() -> None:
    give_way()
    # Loaded only now, since it takes seconds and starts threads.
    from ratings.statements.reader.filings.scans.recogniser import Recogniser

    source = pickle.load(sys.stdin.buffer)
    limit_this_process(MAX_OCR_MEMORY_BYTES + len(source.content), MAX_OCR_SECONDS_A_PAGE * MAX_PAGES)
    stop_after(MAX_OCR_SECONDS_A_PAGE)
    numbers, document = PdfFiling(source).scanned_pages(), open_pdf(source.name, source.content)
    recogniser, picker = Recogniser(threads=min(max(usable_cores() // 2, 1), 4)), Picker()
    pages: dict[int, RecognisedPage] = {}
    for done, number in enumerate(numbers):
        print(f"{done}/{len(numbers)}", flush=True)
        stop_after(MAX_OCR_SECONDS_A_PAGE)
        page = document[number - 1]
        picture, phrases = recogniser.glance(page)
        page.close()
        if len(pages) < MAX_RECOGNISED_PAGES and picker.is_likely(number, phrases):
            pages[number] = recogniser.recognise(picture)
            picker.saw(number, [word[0] for word in sorted(pages[number].words, key=lambda word: word[2])])
    print(dump_pages(pages), flush=True)


if __name__ == "__main__":
    main()
