"""The process that opens one spreadsheet: a pickled source on stdin, its sheets or a notice on stdout."""

import gc
import pickle
import sys

from ratings.statements.reader.children import limit_this_process
from ratings.statements.reader.formats import read_sheets
from ratings.statements.reader.limits import MAX_MEMORY_BYTES, MAX_SECONDS
from ratings.statements.reader.results import UnreadableError


def main() -> None:
    gc.disable()  # Many cells and no cycles: collecting would only cost time.
    source = pickle.load(sys.stdin.buffer)
    limit_this_process(MAX_MEMORY_BYTES, MAX_SECONDS + 5)
    try:
        pickle.dump(read_sheets(source), sys.stdout.buffer)
    except UnreadableError as error:
        pickle.dump(error.notice, sys.stdout.buffer)


if __name__ == "__main__":
    main()
