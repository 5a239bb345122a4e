"""The reader's own process: a pickled request on stdin, a pickled reading on stdout."""

import decimal
import gc
import pickle
import resource
import sys
from collections.abc import Iterator
from contextlib import suppress

from ratings.statements.reader.isolation import OPENING
from ratings.statements.reader.limits import MAX_MEMORY_BYTES, MAX_SECONDS
from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Source

_LIMITS = {
    resource.RLIMIT_AS: MAX_MEMORY_BYTES,
    resource.RLIMIT_CPU: MAX_SECONDS + 5,
    resource.RLIMIT_CORE: 0,
}


def _announced(sources: list[Source]) -> Iterator[Source]:
    for index, source in enumerate(sources):
        print(f"{OPENING}{index}", file=sys.stderr, flush=True)
        yield source
    print(f"{OPENING}{len(sources)}", file=sys.stderr, flush=True)


def main() -> None:
    for kind, limit in _LIMITS.items():
        with suppress(ValueError):  # A stricter limit already holds, or the system has none.
            resource.setrlimit(kind, (limit, limit))
    gc.disable()  # Millions of cells and no cycles: collecting would only cost time.
    decimal.getcontext().prec = 100
    sources, options = pickle.load(sys.stdin.buffer)
    pickle.dump(read(_announced(sources), options), sys.stdout.buffer)


if __name__ == "__main__":
    main()
