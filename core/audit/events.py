from django_stubs_ext import StrOrPromise

LABELS: dict[str, StrOrPromise] = {}


class Event:
    """A kind of audit entry. The code is stored and never changes; the label is translated when shown."""

    def __init__(self, code: str, label: StrOrPromise) -> None:
        self.code = code
        LABELS[code] = label


def event_label(code: str) -> str:
    return str(LABELS.get(code, code))
