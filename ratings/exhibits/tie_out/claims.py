"""What a paragraph says of the issuer's figures. In doubt it finds nothing, so that alarms are real."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ratings.exhibits.tie_out.figures import FIGURE, Typed
from ratings.exhibits.tie_out.periods import Named, named_periods
from ratings.worksheet.periods import PARENT

Kind = Literal["value", "change", "share"]


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(source, re.IGNORECASE)


SENTENCE = re.compile(r".+?(?:[。！？\n]|[.!?](?=\s|$)|$)", re.DOTALL)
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
    r"|consolidated|parent|company|ratio|with|FY)\b|-)*"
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
        spaced = (r"\s*".join(map(re.escape, name)) for name in sorted(names, key=len, reverse=True))
        self._name = _pattern(rf"(?<![a-z])(?:{'|'.join(spaced)})(?![a-z/])")

    def keys(self, name: str) -> Sequence[str]:
        return self.names.get("".join(name.lower().split()), ())

    def about_others(self, words: str) -> bool:
        return bool(OTHERS.search(self._name.sub("", _ASIDE.sub("", self._as_company(words)))))

    def claims(self, paragraph: str) -> Iterator[Claim]:
        periods: list[str] = []
        foreign = False
        for sentence in SENTENCE.findall(paragraph):
            named = self._periods_in(sentence)
            reached, qualified = 0, False
            for name in self._name.finditer(sentence):
                before = sentence[: name.start()]
                periods = next(
                    (each.periods for each in reversed(named) if each.end <= name.start()), periods
                )
                lead = _CLAUSE_BREAK.split(self._as_company(_without(before, named)))[-1]
                plain = _PLAIN_SUBJECT.fullmatch(lead)
                # Talk of another company goes on until the issuer is named again.
                ours = plain and re.search("公司|发行人|company|issuer", lead)
                foreign = not ours and (foreign or self.about_others(before))
                # So does talk of a part, as in 装饰原纸毛利率, within its sentence.
                qualified = not ours and (qualified or not (plain or name.start() < reached))
                if (
                    plain
                    and not (foreign or qualified)
                    and name.start() >= reached
                    and not before.endswith("、")
                ):
                    parent = _PARENT.search(self._name.sub("", before).rpartition("合并")[2])
                    for claim, reached in self._after(name, named, periods):  # noqa: B007
                        yield replace(claim, period=PARENT + claim.period) if parent else claim
            periods = named[-1].periods if named else periods
            foreign = foreign or self.about_others(sentence)

    def _as_company(self, words: str) -> str:
        for name in self.issuer:
            words = words.replace(name, "公司")
        return words

    def _periods_in(self, sentence: str) -> list[Named]:
        """Neighbours make one list. One that is only compared with does not count."""
        found: list[Named] = []
        for each in named_periods(sentence, self.years):
            if found and _BETWEEN_PERIODS.fullmatch(sentence, found[-1].end, each.start):
                both = found[-1].periods + each.periods if found[-1].periods and each.periods else []
                found[-1] = Named(found[-1].start, each.end, both)
            elif not _COMPARED.search(sentence[: each.start]):
                found.append(each)
        return found

    def _after(
        self, name: re.Match[str], named: list[Named], periods: list[str]
    ) -> Iterator[tuple[Claim, int]]:
        """The claims that follow a line's name, each with where it ends."""
        sentence, keys = name.string, self.keys(name[0])
        verb = _VERB.match(sentence, name.end())
        assert verb  # Every part of it is optional.
        figures, at = _figures(sentence, verb.end())
        later = [each for each in named if each.start >= at and _THEN.fullmatch(sentence, at, each.start)]
        if later:
            periods = later[0].periods
        sign = -1 if verb["negative"] or name[0].lower().endswith(("亏损", "net loss")) else 1
        if len(figures) == len(periods):
            for (typed, end), period in zip(figures, periods, strict=True):
                signed = typed._replace(number=-abs(typed.number)) if sign < 0 else typed
                passage, roughly = sentence[name.start() : end], bool(verb["roughly"] or verb["about"])
                yield Claim("value", keys, period, signed, passage, roughly), end
        if len(periods) == 1 and len(figures) < 2 and sign > 0:
            at = later[0].end if later else at if figures else name.end()
            yield from self._comparisons(name, periods[0], at)

    def _comparisons(self, name: re.Match[str], period: str, at: int) -> Iterator[tuple[Claim, int]]:
        sentence, keys = name.string, self.keys(name[0])
        last: Kind | None = None
        while True:
            change, share = (
                _CHANGE.match(sentence, at),
                _SHARE.match(sentence, at) or _EN_SHARE.match(sentence, at),
            )
            opening = change or share or (_REACHING.match(sentence, at) if last == "change" else None)
            if not opening or not (found := FIGURE.match(sentence, opening.end())):
                return
            last = "change" if change else "share" if share else "value"
            claim, at = (
                Claim(last, keys, period, Typed.of(found), sentence[name.start() : found.end()]),
                found.end(),
            )
            if change:
                if _OTHER_BASE.match(sentence, at):
                    return
                number = claim.typed.number * (-1 if change["down"] else 1)
                claim = replace(claim, typed=claim.typed._replace(number=number), base=change["base"] or "")
            elif share:
                whole = (
                    self._name.match(sentence, at + len(" of ")) if sentence.startswith(" of ", at) else None
                )
                claim = replace(
                    claim, whole=self.keys(whole[0] if whole else share.groupdict().get("whole", ""))
                )
                at = whole.end() if whole else at
            yield claim, at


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
    for each in reversed(named):
        words = words[: each.start] + words[each.end :]
    return words
