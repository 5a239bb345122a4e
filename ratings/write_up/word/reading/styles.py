"""What styles say of a paragraph or a run, and the numbers that Word would print before paragraphs."""

import re
from collections import defaultdict
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from ratings.write_up.word.reading.package import value
from ratings.write_up.word.reading.pieces import Numbered, whole

_HEADING = re.compile(r"(?:heading|标题) ?([1-9])")
_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40, "x": 10}
_ROMAN |= {"ix": 9, "v": 5, "iv": 4, "i": 1}
_SERIES = {
    "decimalEnclosedCircle": "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳",
    "decimalEnclosedParen": "⑴⑵⑶⑷⑸⑹⑺⑻⑼⑽⑾⑿⒀⒁⒂⒃⒄⒅⒆⒇",
    "decimalEnclosedFullstop": "⒈⒉⒊⒋⒌⒍⒎⒏⒐⒑⒒⒓⒔⒕⒖⒗⒘⒙⒚⒛",
    "ideographEnclosedCircle": "㈠㈡㈢㈣㈤㈥㈦㈧㈨㈩",
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
    "chineseLegalSimplified": "壹贰叁肆伍陆柒捌玖拾",
    "lowerLetter": "abcdefghijklmnopqrstuvwxyz",
    "upperLetter": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
}


class Styles:
    def __init__(self, root: Element) -> None:
        self._styles = {style.get("styleId"): style for style in root.findall("style")}
        usual = (s for s in self._styles.values() if s.get("type") == "paragraph" and s.get("default") == "1")
        self.usual = next((style.get("styleId") for style in usual), None)
        self.defaults = root.findall("docDefaults/rPrDefault")

    def chain(self, identifier: str | None) -> list[Element]:
        """The style, then those that it is based on."""
        found: list[Element] = []
        while (style := self._styles.get(identifier)) is not None and style not in found:
            found.append(style)
            identifier = value(style, "basedOn")
        return found


def setting(holders: Iterable[Element], path: str) -> str | None:
    """From the first that has it."""
    return next((found for holder in holders if (found := value(holder, path)) is not None), None)


def heading_level(paragraph: Element, styles: list[Element]) -> int:
    for holder in (paragraph, *styles):
        if (outline := value(holder, "pPr/outlineLvl")) is not None:
            return whole(outline) + 1 if 0 <= whole(outline, 9) < 9 else 0
        if named := _HEADING.fullmatch((value(holder, "name") or "").lower()):
            return int(named[1])
    return 0


class Numbering:
    """Counts as Word does, so paragraphs must be given in order."""

    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        self._abstract = {each.get("abstractNumId"): each for each in root.findall("abstractNum")}
        self._lists = {each.get("numId"): each for each in root.findall("num")}
        self._counts: dict[Element, dict[int, int]] = defaultdict(dict)
        self._restarted: set[tuple[Element, int]] = set()

    def count(self, paragraph: Element, styles: list[Element]) -> Numbered | None:
        listed = self._lists.get(setting([paragraph, *styles], "pPr/numPr/numId"))
        if listed is None or (abstract := self._definition(listed)) is None:
            return None
        levels = {whole(lvl.get("ilvl")): lvl for lvl in (*abstract.findall("lvl"), *listed.iter("lvl"))}
        names = {style.get("styleId") for style in styles}
        linked = next((n for n, level in levels.items() if value(level, "pStyle") in names), 0)
        depth = whole(setting([paragraph, *styles], "pPr/numPr/ilvl"), linked)
        if (level := levels.get(depth)) is None:
            return None
        counts = self._counts[abstract]
        counts[depth] = counts[depth] + 1 if depth in counts else whole(value(level, "start"), 1)
        restart = value(listed, f"lvlOverride[@ilvl='{depth}']/startOverride")
        if restart is not None and (listed, depth) not in self._restarted:
            self._restarted.add((listed, depth))
            counts[depth] = whole(restart)
        for deeper in [n for n in counts if n > depth and value(levels[n], "lvlRestart") != "0"]:
            del counts[deeper]
        if value(level, "numFmt") == "bullet":
            return Numbered("", depth)

        def number(found: re.Match[str]) -> str:
            of = levels.get(n := int(found[1]) - 1)
            form = "decimal" if value(level, "isLgl") is not None else value(of, ".//numFmt")
            return numeral(counts.get(n, whole(value(of, "start"), 1)), form or "decimal")

        label = re.sub("%([1-9])", number, (value(level, "lvlText") or "")[:100]).strip()
        return Numbered(label, depth) if label else None

    def _definition(self, listed: Element) -> Element | None:
        abstract = self._abstract.get(value(listed, "abstractNumId"))
        if link := value(abstract, "numStyleLink"):
            shared = self._lists.get(setting(self._styles.chain(link), "pPr/numPr/numId"))
            return self._abstract.get(value(shared, "abstractNumId"))
        return abstract


def numeral(number: int, form: str) -> str:
    series = _SERIES.get(form.removesuffix("Chinese"), "")
    if 0 < number <= len(series):
        return series[number - 1]
    if form.startswith(("chineseCounting", "japaneseCounting", "taiwaneseCounting")) and 0 < number < 100:
        digits, (tens, units) = ["", *"一二三四五六七八九"], divmod(number, 10)
        return (digits[tens] if tens > 1 else "") + ("十" if tens else "") + digits[units]
    if form.endswith("Roman") and 0 < number < 4000:
        letters = ""
        for letter, worth in _ROMAN.items():
            times, number = divmod(number, worth)
            letters += letter * times
        return letters.upper() if form == "upperRoman" else letters
    return {"none": "", "decimalZero": f"{number:02}"}.get(form, str(number))
