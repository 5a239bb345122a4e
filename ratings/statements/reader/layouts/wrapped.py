"""Captions that take more than one row: wrapped, or a heading and the bare 小计 that closes it."""

import re
from collections.abc import Callable
from dataclasses import replace

from ratings.statements.reader.notation.vocabulary import normalise, vocabulary
from ratings.statements.reader.tables import Line

# No caption ends like this, and what follows (净利润, 流动资产) is not the item that it looks like.
_DANGLING = re.compile(r"(?:的|非|归属于?母公司(?:股东|所有者)?|持续经营|终止经营)$")
_NUMBERED = re.compile("[一二三四五六七八九十]、")
_SHORTEST_HALF = 4  # A shorter fragment is not joined: 其他 above 债权投资 is not 其他债权投资.


def join_wrapped(lines: list[Line], has_figures: Callable[[Line], bool]) -> list[Line]:
    joined: list[Line] = []
    for line in lines:
        first = joined[-1] if joined else None
        if first and first.index + 1 == line.index and _is_one_caption(first, line, has_figures):
            holder = first if has_figures(first) else line
            joined[-1] = replace(holder, caption=first.caption + line.caption, unit=first.unit or line.unit)
        else:
            joined.append(line)
    return joined


def _is_one_caption(first: Line, second: Line, has_figures: Callable[[Line], bool]) -> bool:
    knows = vocabulary().knows
    if knows(first.caption) or first.caption.endswith(":"):
        return False
    whole = len(first.caption) >= _SHORTEST_HALF and knows(first.caption + second.caption)
    return bool(whole or _DANGLING.search(first.caption)) and has_figures(first) != has_figures(second)


def name_subtotals(lines: list[Line], has_figures: Callable[[Line], bool]) -> list[Line]:
    """A bank prints 一、营业收入 with no figure, its parts, and then 小计."""
    words, named, section = vocabulary(), [], ""
    for line in lines:
        caption = normalise(line.caption)
        total = words.captions.get(caption + "合计") or words.captions.get(caption + "小计")
        if caption in ("小计", "合计") and section:
            named.append(replace(line, caption=section))
            section = ""
            continue
        if total and total.key in words.with_trait("sections") and not has_figures(line):
            section = caption + ("合计" if caption + "合计" in words.captions else "小计")
        elif caption.endswith(("合计", "总计")) or _NUMBERED.match(line.caption):
            section = ""
        named.append(line)
    return named
