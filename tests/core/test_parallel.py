import math
import os
import signal
from itertools import count, islice, takewhile

import pytest

from core import parallel
from core.parallel import BATCH, map_on_all_cores
from tests.support.sharing_out import whose_work


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(parallel, "usable_cores", lambda: 2)
    monkeypatch.setattr(parallel, "ALONE_SECONDS", 0)


def until_helped(answers):
    """The number of the first item that another process did."""
    return next(number for number, process in answers if process != os.getpid())


def test_answers_come_in_order_from_both_helpers_and_few_items_are_read_ahead():
    items = count()
    answers = map_on_all_cores(whose_work, items)
    first = until_helped(answers)
    numbers, processes = zip(*islice(answers, 10 * BATCH), strict=True)
    assert list(numbers) == list(range(first + 1, first + 1 + 10 * BATCH))
    assert len(set(processes) - {os.getpid()}) == 2
    assert next(items) <= numbers[-1] + 6 * BATCH
    answers.close()
    for process in set(processes):
        with pytest.raises(ProcessLookupError):
            os.kill(process, 0)


def test_no_item_is_lost_at_the_end_or_with_a_helper_that_dies():
    end = [math.inf]
    answers = map_on_all_cores(whose_work, takewhile(lambda number: number < end[0], count()))
    first, helper = next(answer for answer in answers if answer[1] != os.getpid())
    end[0] = first + 7 * BATCH + 3
    os.kill(helper, signal.SIGKILL)
    assert [number for number, _process in answers] == list(range(first + 1, end[0]))
