"""Typed grades against the committee's decision, or until then the team's recommendation."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.language import local
from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.grades import BOND, FINAL, OUTLOOK, OUTLOOKS, STANDALONE
from ratings.exhibits.tie_out.claims import SENTENCE

_GRADE = r"(?-i:(?:A-[123]|[ABC]{1,3}|[abc]{1,3}(?! [a-z]{4}(?<! with)))[+＋\-−－]?)(?![A-Za-z0-9+/-])"
_VIEWS = {words: view for view in OUTLOOKS.values() for words in (view.zh, view.en)}
_VIEW = "|".join(_VIEWS)
_IS = (
    rf"\s*(?:(?:由|从|from)\s*(?:[A-Ca-c]{{1,3}}+[+＋\-−－]?+|{_VIEW})\s*)?(?:均|仍|拟|继续)?"
    r"(?:维持|保持|评定|确定|[上下]调|调[整升降高低])?(?:为|至|在|是|[:：])?"
    r"\s*(?:(?:is|of|remains|was|has been)\b\s*)?(?:(?:affirmed|raised|lowered|revised) )?"
    r"(?:from \S+ )?(?:(?:at|to) )?[“\"]?"
)
_NAMED = re.compile(
    "|".join(
        [
            rf"(?:个体信用(?:状况|等级|级别)|stand-?alone (?:grade|rating|credit profile))"
            rf"{_IS}(?P<standalone>{_GRADE})",
            rf"(?:(?P<whose>主体(?:长期)?|issuer (?:credit )?)(?:信用)?(?:等级|级别|评级|rating|grade)"
            r"|信用(?:等级|级别|评级)"
            rf"|(?:债项|债券)(?:等级|级别|评级)|(?:credit|bond) rating){_IS}(?P<grade>{_GRADE})",
            rf"(?:给予|授予|维持)公司\s*(?P<given>{_GRADE})",
            rf"(?:展望|outlook){_IS}(?P<view>{_VIEW})(?!增|发展|的)",
            rf"\b(?P<view_first>{_VIEW}) outlook",
        ]
    ),
    re.IGNORECASE,
)
# The past, a possibility, or someone else's grade.
_NOT_THIS_RATING = re.compile(
    r"上次|前次|上一次|上年|此前|曾|历史|\d\s*年\s*\d+\s*月(?![末底])|若|如果|可能|一旦|担保[方人]|保证人|股东|子公司|同业|主权|客户|其主体|以上"
    r"|\b(?:previous|last|earlier|if|could|would|may|guarantor|shareholder|subsidiar|peer|sovereign)",
    re.IGNORECASE,
)
_OF_BOND = re.compile(r"债|票据|融资券|MTN|CP\d|bond|notes?\b|paper", re.IGNORECASE)
_SIGNS = str.maketrans("＋−－", "+--")


def wrong_grades(facts: Facts, paragraph: str) -> Iterator[tuple[str, str]]:
    """Each passage with what is wrong with it."""
    for sentence in SENTENCE.findall(paragraph):
        for found in _NAMED.finditer(sentence):
            before = sentence[: found.start()].rpartition("本次")[2]
            for name in facts.names:
                before = before.replace(name, "") if name else before
            clause = re.split("[，；,;]", before)[-1]
            if _NOT_THIS_RATING.search(before) or re.search("行业|有限公司|industry|sector", clause):
                continue
            typed = found[found.lastgroup or 0].translate(_SIGNS)
            keys = [key for key in _meant(facts, found, clause) if key in facts.grades]
            grades = [facts.grades[key].value for key in keys]
            if keys and not any(
                typed.lower() in (grade.zh.lower(), *grade.en.lower().split("/")) for grade in grades
            ):
                message = (
                    _("%(what)s: the committee decided on %(true)s, not %(typed)s.")
                    if facts.decided
                    else _("%(what)s: the worksheet gives %(true)s, not %(typed)s.")
                )
                what = local(facts.grades[keys[0]].label)
                yield found[0], message % {"what": what, "true": local(grades[0]), "typed": typed}


def _meant(facts: Facts, found: re.Match[str], clause: str) -> list[str]:
    if found["standalone"]:
        return [STANDALONE]
    if found["view"] or found["view_first"]:
        return [OUTLOOK]
    if found["whose"] or found["given"]:
        return [FINAL]
    bonds = [key for key in facts.grades if key.startswith(BOND)]
    if named := [key for key in bonds if facts.grades[key].label.zh in clause]:
        return named
    return bonds if _OF_BOND.search(clause + found[0]) else [FINAL, *bonds]
