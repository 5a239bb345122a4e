"""The reader's own process: a pickled request on stdin; a pickled reading, or why not, on stdout."""

import pickle
import sys

from ratings.statements.reader.children import limit_this_process
from ratings.write_up.word.reading import limits
from ratings.write_up.word.reading.clipboard import read_clipboard
from ratings.write_up.word.reading.document import read_document
from ratings.write_up.word.reading.pieces import Block, Box, Picture, Reading, UnreadableError, paragraphs_in


def read(content: bytes, rtf: bytes | None) -> Reading | str:
    """`rtf` is None for a file. For a paste, `content` is its HTML."""
    try:
        if rtf is None:
            reading = read_document(content)
        else:
            reading = read_clipboard(content.decode(errors="replace"), rtf.decode("latin-1"))
        paragraphs, characters, pictures = _measure(reading.blocks)
    except UnreadableError as error:
        return str(error)
    except (MemoryError, RecursionError):
        return "swells"
    fits = paragraphs <= limits.MOST_PARAGRAPHS and characters <= limits.MOST_CHARACTERS
    return reading if fits and pictures <= limits.MOST_PICTURES else "too_long"


def _measure(blocks: list[Block]) -> tuple[int, ...]:
    sizes = [(0, 0, 0)]
    for paragraph in paragraphs_in(blocks):
        sizes.append((1, 0, 0))
        for piece in paragraph.pieces:
            words = (
                getattr(piece, "text", None) or getattr(piece, "detail", None) or getattr(piece, "rows", "")
            )
            sizes.append((0, len(str(words)) or 1, isinstance(piece, Picture)))
            if isinstance(piece, Box):
                inner = _measure(piece.blocks)
                sizes.append((inner[0], inner[1], inner[2]))
    return tuple(map(sum, zip(*sizes, strict=True)))


if __name__ == "__main__":
    request = pickle.load(sys.stdin.buffer)
    limit_this_process(limits.MOST_MEMORY, limits.MOST_SECONDS + 5)
    pickle.dump(read(*request), sys.stdout.buffer)
