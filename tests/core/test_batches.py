from core.batches import BATCH_LENGTH, batches
from core.models import Job


def test_rows_come_once_in_order_and_large_ones_fewer_at_a_time(db):
    large = "长" * (BATCH_LENGTH // 2)
    contents = [{}, {}, {}, {"error": large}, {"error": large}, {"result": ["x" * BATCH_LENGTH]}, {}]
    for number, content in enumerate(contents):
        Job.objects.create(kind="wanted", key=number, **content)
        Job.objects.create(kind="other", key=number)
    reading = batches(Job.objects.filter(kind="wanted").order_by("-id").values_list("key", flat=True), 3)
    first = next(reading)
    Job.objects.create(kind="wanted", key="late")
    assert [first, *reading] == [["0", "1", "2"], ["3", "4"], ["5"], ["6"]]
    assert list(batches(Job.objects.filter(kind="none"))) == []
