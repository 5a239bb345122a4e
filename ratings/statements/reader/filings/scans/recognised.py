"""What OCR saw on a page. It is kept with an upload, so that no page is recognised twice."""

import json
from dataclasses import asdict, dataclass, field


@dataclass
class RecognisedPage:
    """Positions are pixels of the page as turned and levelled: left, top, right, bottom."""

    width: int
    height: int
    turns: int
    skew: float
    words: list[tuple[str, int, int, int, int, float]] = field(default_factory=list)  # Last: confidence.
    across: list[tuple[int, int, int, int]] = field(default_factory=list)
    down: list[tuple[int, int, int, int]] = field(default_factory=list)


def dump_pages(pages: dict[int, RecognisedPage]) -> str:
    return json.dumps({number: asdict(page) for number, page in pages.items()})


def load_pages(recognised: str) -> dict[int, RecognisedPage]:
    return {int(number): RecognisedPage(**page) for number, page in json.loads(recognised or "{}").items()}
