"""Draws one page of the PDF on stdin. Prints the number of pages on a line, then the picture."""

import sys

import pypdfium2

from ratings.statements.reader.children import limit_this_process
from ratings.statements.reader.limits import MAX_MEMORY_BYTES, MAX_SECONDS

_LONG_SIDE = 2000


def main(number: int, turns: int) -> None:
    content = sys.stdin.buffer.read()
    limit_this_process(MAX_MEMORY_BYTES + len(content), MAX_SECONDS)
    document = pypdfium2.PdfDocument(content)
    print(len(document), flush=True)
    if 0 < number <= len(document):
        page = document[number - 1]
        picture = page.render(scale=_LONG_SIDE / max(page.get_size()), rotation=90 * turns).to_pil()
        picture.convert("RGB").save(sys.stdout.buffer, "JPEG", quality=80)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
