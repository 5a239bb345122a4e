"""The reader's own process: a pickled request on stdin, a pickled reading on stdout."""

import decimal
import gc
import math
import pickle
import sys
from collections.abc import Iterator

from core.priority import give_way, stop_after
from ratings.statements.reader.children import limit_this_process
from ratings.statements.reader.filings.kinds import is_filing
from ratings.statements.reader.isolation import OPENING
from ratings.statements.reader.limits import MAX_MEMORY_BYTES
from ratings.statements.reader.results import Source


def _announced(sources: list[Source]) -> Iterator[Source]:
    for index, source in enumerate(sources):
        print(f"{OPENING}{index}", file=sys.stderr, flush=True)
        yield source
    print(f"{OPENING}{len(sources)}", file=sys.stderr, flush=True)


def main() -> None:
    gc.disable()  # Millions of cells and no cycles: collecting would only cost time.
    # Only now, so that loading them is spared the collector too.
    from ratings.statements.reader.many.reading import read_each
    from ratings.statements.reader.pipeline import read

    decimal.getcontext().prec = 100
    sources, options, many, seconds = pickle.load(sys.stdin.buffer)
    limit_this_process(MAX_MEMORY_BYTES + sum(len(one.content) for one in sources), math.ceil(seconds) + 5)
    stop_after(seconds)
    if many or any(is_filing(one.content) for one in sources):  # One issuer's spreadsheets take a moment.
        give_way()
    pickle.dump((read_each if many else read)(_announced(sources), options), sys.stdout.buffer)
    gc.freeze()  # Python would collect once more on the way out.


if __name__ == "__main__":
    main()
