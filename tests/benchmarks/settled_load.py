"""The release's `load` or today's, less the times of its first seconds, in which the server is starting."""

import sys
import time

from tests.benchmarks import load

SETTLING_SECONDS = 5
first_request, post = [], load.Log.post


def post_timed_once_settled(log, *arguments):
    first_request[:] = first_request or [time.monotonic()]
    settled = time.monotonic() - first_request[0] >= SETTLING_SECONDS
    answer = post(log, *arguments)
    if not settled:
        log.milliseconds.pop()
    return answer


if __name__ == "__main__":
    load.Log.post = post_timed_once_settled
    options = {"busy": True} if "--busy" in sys.argv else {}
    sys.exit(load.main(SETTLING_SECONDS + int(sys.argv[1]), **options))
