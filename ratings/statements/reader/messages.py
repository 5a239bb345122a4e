"""Put a notice into words."""

from methodologies.engine import Text, catalogue
from methodologies.engine.basics.text import join
from ratings.statements.reader.notation.vocabulary import load_data
from ratings.statements.reader.results import Notice


def words_of(notice: Notice, *, with_keys: bool = False) -> Text:
    values: dict[str, object] = dict(notice.values)
    for name in {"item", "items"} & set(values):
        values[name] = join(_label(key, with_keys) for key in notice.values[name].split())
    words = load_data("messages").get(notice.code) or load_data("../filings/messages")[notice.code]
    return Text(**words).format(**values)


def _label(key: str, with_key: bool) -> Text | str:
    if key not in catalogue():
        return key
    return catalogue()[key].label + (f" [{key}]" if with_key else "")
