"""Which scanned pages are worth the cost of recognising, judged from their headings alone."""

import re

from ratings.statements.reader.filings.pages.layout import squeezed
from ratings.statements.reader.notation.vocabulary import vocabulary

_TITLE = re.compile(r"(?:资产负债|利润|损益|现金流量)表(?:\(?续.{0,2}|主要数据)?$")
_NOTE = re.compile("补充资料|净利润调节|受到限制的资产|受限资产|资产受限|对外担保")
_NOT_READ = re.compile("权益变动表|目录")
_LAST_LINE = re.compile("权益.{0,8}总计|资产总计|每股收益|综合收益总额|[期年]末现金|待摊费用摊销")
_FEWEST_CAPTIONS = 5


class Picker:
    def __init__(self) -> None:
        self._unfinished = 0  # The page on which a statement began or went on, and did not end.

    def is_likely(self, page: int, phrases: list[str]) -> bool:
        texts = [squeezed(phrase) for phrase in phrases]
        if any(map(_NOT_READ.search, texts[:6])):
            return False
        if self._unfinished == page - 1 > 0 or any(
            _TITLE.search(text) or _NOTE.search(text) for text in texts
        ):
            return True
        # A seal may hide the title. The notes quote captions too, but not under a statement's heading.
        headed = any(re.search("编制单位|^(?:金额)?单位:", text) for text in texts[:8])
        return headed and sum(map(vocabulary().knows, texts)) >= _FEWEST_CAPTIONS

    def saw(self, page: int, words: list[str]) -> None:
        texts = [squeezed(word) for word in words]
        starts = [at for at, text in enumerate(texts) if _TITLE.search(text) or "补充资料" in text]
        goes_on = self._unfinished == page - 1 > 0 and sum(map(vocabulary().knows, texts)) >= _FEWEST_CAPTIONS
        ended = any(map(_LAST_LINE.search, texts[starts[-1] if starts else 0 :]))
        halved = any("资产总计" in text for text in texts) and not any("负债合计" in text for text in texts)
        self._unfinished = page if (starts or goes_on) and (halved or not ended) else 0
