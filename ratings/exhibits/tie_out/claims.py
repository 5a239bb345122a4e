"""What a paragraph says of the issuer's figures. In doubt it finds nothing, so that alarms are real."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

from ratings.exhibits.tie_out.figures import FIGURE, Typed
from ratings.exhibits.tie_out.periods import Named, named_periods
from ratings.worksheet.periods import PARENT

Kind = Literal["value", "change", "share"]


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(source, re.IGNORECASE)


# Reading one costs the square of its length, so an endless one is taken in pieces.
SENTENCE = re.compile(r".{1,600}?(?:[。！？\n]|[.!?](?=\s|$)|$)|.{1,600}(?<![\d.,])|.{1,600}", re.DOTALL)
_CLAUSE_BREAK = re.compile(r"[，；：、;:]|,(?!\d)")
# Someone else's figures, or only a part of the issuer's.
OTHERS = _pattern(
    r"子公司|股东(?!权益|的|损益)|担保[方人]|保证人|该公司|有限公司|集团|板块|(?:业务|产品)(?:实现|收入)|分部|行业|同业(?!存|及)|全[市省区县国]|可比"
    r"|subsidiar|shareholder(?!s')|guarantor|segment|division|industry|peer|\b(?:Ltd|Co|Group)\b"
)
_ASIDE = _pattern(r"受[^，]*影响|(?:得益于|由于|随着|主要系|主要因|系|因)[^，]*")
_PARENT = _pattern(r"(?<!归属于)(?<!归属)母公司|本部|parent company")
# All that may stand between the start of a clause and a line's name.
_PLAIN_SUBJECT = _pattern(
    r"(?:截[至止]|[于在至到的和及与而但]|其中|同期末?|同年|[当全本][年期]末?|[年期]末|本?公司|发行人|受评主体"
    r"|合并(?:口径|报表)?|母公司(?:口径)?|本部"
    r"|实现|累计|确认|计提|此外|同时|另外|[\s(（)）]"
    r"|\b(?:at|as|of|in|for|on|the|end|year-end|and|while|but|its|company's|issuer's"
    r"|consolidated|parent|company|ratio|with|FY)\b|-)*+"
)
_VERB = _pattern(
    r"\s*(?:期末)?(?:余额|账面价值|账面净值|规模|总额|净额|合计|金额)?\s*(?:分别|则|已|仍)?(?P<roughly>约)?"
    r"(?:为|是|达到?|[增升降]至|(?:增长|增加|上升|提高|下降|减少|下滑|回落)[至到为]|[:：]"
    r"|(?:was|were|is|are|of|stood at|reached|came to|totall?ed|amounted to"
    r"|(?:rose|grew|fell|increased|declined) to)\b)?"
    r"\s*(?P<about>约|about|around|roughly)?\s*"
    r"(?:净?流入|a net inflow of|(?P<negative>净?流出|净?亏损|a net outflow of|a loss of))?"
)
_AND = _pattern(r"\s*(?:[、,]\s*(?:and)?|和|及|与|and)")
_DOWN = "下降|减少|下滑|降低|回落|down|fell|declined|decreased"
_CHANGE = _pattern(
    r"\s*[，,]?\s*(?:(?:同比|[较比]上年(?:末|底|同期)?|[较比]年初|[较比](?P<base>\d{4})\s*年[末底]?)(?:大幅|小幅|略)?|(?=[a-z]))"
    rf"(?:增长|增加|上升|提高|up|rose|grew|increased|(?P<down>{_DOWN}))(?:了| by)?"
)
_OTHER_BASE = _pattern(r"\s*(?:from|since|on|over|against) (?!the previous|a year)")
_REACHING = _pattern(r"\s*[，,]?\s*(?:至|为|达到?|to\b)")
_SHARE = _pattern(r"\s*[，,]?\s*占(?P<whole>[^\d，。；]{2,12}?)(?:的?比[重例]为?|的)")
_EN_SHARE = _pattern(r", or")
_THEN = _pattern(r"\s*(?:at|in|for|as of|as at|on)\s+(?:the )?(?:end of |end-|year-end |FY ?)?")
_BETWEEN_PERIODS = _pattern(r"\s*(?:[、,和及与]|,? ?and)\s*")
_COMPARED = _pattern(r"(?:[较比]|(?:from|than|since|against|with) (?:the end of |end-)?)$")


@dataclass(frozen=True)
class Claim:
    kind: Kind
    # The lines that the name may mean.
    keys: Sequence[str]
    period: str
    typed: Typed
    # From the line's name to the figure.
    passage: str
    roughly: bool = False
    # The year that a change is measured from, or the lines that a share is of, if the text says.
    base: str = ""
    whole: Sequence[str] = ()


class ClaimReader:
    def __init__(
        self, names: Mapping[str, Sequence[str]], issuer: Sequence[str], years: Sequence[str]
    ) -> None:
        """`names` gives the lines that each name, in lower case and without spaces, may mean."""
        self.names, self.issuer, self.years = names, [name for name in issuer if name], years
        # Grouped by their first character, which is many times quicker to search for.
        groups = groupby(sorted(names, key=lambda name: (name[0], -len(name))), lambda name: name[0])
        choices = (f"{re.escape(first)}(?:{'|'.join(map(_spaced_tail, group))})" for first, group in groups)
        self._name = _pattern(rf"(?<![a-z])(?:{'|'.join(choices)})(?![a-z/])")

    def keys(self, name: str) -> Sequence[str]:
        return self.names.get("".join(name.lower().split()), ())

    def about_others(self, words: str) -> bool:
        return bool(OTHERS.search(_blanked(_ASIDE, _blanked(self._name, self._as_company(words)))))

    def claims(self, paragraph: str) -> Iterator[Claim]:
        if not re.search(r"\d", paragraph):
            return
        periods: list[str] = []
        foreign = False
        for sentence in SENTENCE.findall(paragraph):
            named, reached, qualified = self._periods_in(sentence), 0, False
            # These keep the sentence's length, so that places in them are places in it.
            subjects = _without(self._as_company(sentence), named)
            rest = _blanked(self._name, subjects)
            other = OTHERS.search(_blanked(_ASIDE, rest))
            for name in self._name.finditer(subjects):
                at = name.start()
                periods = next((each.periods for each in reversed(named) if each.end <= at), periods)
                lead = _CLAUSE_BREAK.split(subjects[:at])[-1]
                plain = _PLAIN_SUBJECT.fullmatch(lead)
                # Talk of another company goes on until the issuer is named again.
                ours = plain and re.search("公司|发行人|company|issuer", lead)
                foreign = not ours and (foreign or bool(other and other.start() < at))
                # So does talk of a part, as in 装饰原纸毛利率, within its sentence.
                qualified = not ours and (qualified or not (plain or at < reached))
                if plain and not (foreign or qualified) and at >= reached and sentence[at - 1 : at] != "、":
                    prefix = PARENT if _PARENT.search(rest[:at].rpartition("合并")[2]) else ""
                    for claim in self._after(sentence, name, named, periods):
                        reached = at + len(claim.passage)
                        yield replace(claim, period=prefix + claim.period)
            periods = named[-1].periods if named else periods
            foreign = foreign or bool(other)

    def _as_company(self, words: str) -> str:
        for name in self.issuer:
            words = words.replace(name, "公司".ljust(len(name))[: len(name)])
        return words

    def _periods_in(self, sentence: str) -> list[Named]:
        """Neighbours make one list. One that is only compared with does not count."""
        found: list[Named] = []
        for each in named_periods(sentence, self.years):
            if found and _BETWEEN_PERIODS.fullmatch(sentence, found[-1].end, each.start):
                both = found[-1].periods + each.periods if found[-1].periods and each.periods else []
                found[-1] = Named(found[-1].start, each.end, both)
            elif not _COMPARED.search(sentence[max(each.start - 30, 0) : each.start]):
                found.append(each)
        return found

    def _after(
        self, sentence: str, name: re.Match[str], named: list[Named], periods: list[str]
    ) -> Iterator[Claim]:
        """The claims that follow a line's name."""
        verb = _VERB.match(sentence, name.end())
        assert verb  # Every part of it is optional.
        figures, at = _figures(sentence, verb.end())
        later = [each for each in named if each.start >= at and _THEN.fullmatch(sentence, at, each.start)]
        if later:
            periods = later[0].periods
        negative = verb["negative"] or name[0].lower().endswith(("亏损", "net loss"))
        if len(figures) == len(periods):
            for (typed, end), period in zip(figures, periods, strict=True):
                signed = typed._replace(number=-abs(typed.number)) if negative else typed
                passage, roughly = sentence[name.start() : end], bool(verb["roughly"] or verb["about"])
                yield Claim("value", self.keys(name[0]), period, signed, passage, roughly)
        if len(periods) == 1 and len(figures) < 2 and not negative:
            at = later[0].end if later else at if figures else name.end()
            yield from self._comparisons(sentence, name, periods[0], at)

    def _comparisons(self, sentence: str, name: re.Match[str], period: str, at: int) -> Iterator[Claim]:
        """Changes and shares, and the level that a change reached."""
        kind: Kind = "value"
        while True:
            change = _CHANGE.match(sentence, at)
            share = _SHARE.match(sentence, at) or _EN_SHARE.match(sentence, at)
            opening = change or share or (_REACHING.match(sentence, at) if kind == "change" else None)
            found = FIGURE.match(sentence, opening.end()) if opening else None
            if not found or (change and _OTHER_BASE.match(sentence, found.end())):
                return
            kind, typed, at = (
                "change" if change else "share" if share else "value",
                Typed.of(found),
                found.end(),
            )
            claim = Claim(kind, self.keys(name[0]), period, typed, sentence[name.start() : at])
            if change:
                number = -typed.number if change["down"] else typed.number
                claim = replace(claim, typed=typed._replace(number=number), base=change["base"] or "")
            elif share:
                whole = self._name.match(sentence, at + 4) if sentence.startswith(" of ", at) else None
                words = whole[0] if whole else share.groupdict().get("whole", "")
                claim, at = replace(claim, whole=self.keys(words)), whole.end() if whole else at
            yield claim


def _spaced_tail(name: str) -> str:
    return "".join(rf"\s*{re.escape(character)}" for character in name[1:])


def _blanked(pattern: re.Pattern[str], words: str) -> str:
    return pattern.sub(lambda found: " " * len(found[0]), words)


def _figures(sentence: str, at: int) -> tuple[list[tuple[Typed, int]], int]:
    """A list of figures, each with its end. A unit after the last one holds for those that have none."""
    found, start = [], at
    while figure := FIGURE.match(sentence, start):
        found.append((Typed.of(figure), at := figure.end()))
        if not (glue := _AND.match(sentence, at)):
            break
        start = glue.end()
    return [(typed._replace(unit=typed.unit or found[-1][0].unit), end) for typed, end in found], at


def _without(words: str, named: Sequence[Named]) -> str:
    for each in named:
        words = words[: each.start].ljust(each.end) + words[each.end :]
    return words
