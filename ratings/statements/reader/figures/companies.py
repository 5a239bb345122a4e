"""Whose figures: one company's, and never a guess between several."""

import re
from functools import lru_cache

from ratings.statements.reader.notation.headings import Facts
from ratings.statements.reader.results import Notice, Options, Question, Reading, UnreadableError
from ratings.statements.reader.tables import Table

_CODE = re.compile(r"'?(?:s[hz]|bj)?[.:]?(\d{1,6})(?:\.0|\.[a-z]{2,4})?")
_CODE_IN_FILE_NAME = re.compile(r"(?<![\d.])(?:00|30|60|68)\d{4}(?!\d)")


@lru_cache(maxsize=20_000)
def _identity(text: str) -> str:
    """002652, 002652.SZ and Excel's 2652 are one company; so are a name with and without 有限公司."""
    text = text.casefold().replace(" ", "")
    if match := _CODE.fullmatch(text):
        return match[1].zfill(6)
    return re.sub(r"\((?:合并|母公司|本部|公章|盖章)[^()]*\)|(?:股份)?(?:有限)?(?:责任)?公司", "", text)


def keep_one_company(tables: list[Table], options: Options, reading: Reading) -> bool:
    """Drop every other company's series. False while the choice is open."""
    stated = dict.fromkeys((one.facts.code, one.facts.name) for table in tables for one in table.series)
    code_of = {_identity(name): _identity(code) for code, name in stated if code and name}

    def owner(facts: Facts) -> str:
        name = _identity(facts.name)
        return _identity(facts.code) or code_of.get(name, name)

    labels = {owner(Facts(code, name)): f"{code} {name}".strip() for code, name in stated if code or name}
    codes = {owner(Facts(code, name)) for code, name in stated if code}
    # One code here and one name there may well be the same company; nothing in the files says otherwise.
    several = len(codes) > 1 or len(set(labels) - codes) > 1
    chosen = code_of.get(_identity(options.company), _identity(options.company))
    if (
        chosen
        and chosen not in labels
        and (several or any(chosen.isdigit() == key.isdigit() for key in labels))
    ):
        raise UnreadableError("company_not_found", company=options.company, companies=_some(labels))
    if not several:
        reading.companies = list(labels.values())
        _compare_file_names(tables, reading)
        return True
    if not chosen:
        choices = {key: Notice.of("text", text=label) for key, label in labels.items()}
        question = Question(
            "company", "company", Notice.of("which_company", companies=_some(labels)), choices
        )
        if not (chosen := reading.ask(question, options)):
            return False
    reading.companies = [labels[chosen]]
    for table in tables:
        table.series = [one for one in table.series if owner(one.facts) in ("", chosen)]
        if any(not owner(one.facts) for one in table.series):
            reading.warn("company_unstated", place=table.sheet.place(), company=labels[chosen])
    return True


def _some(labels: dict[str, str]) -> str:
    names = list(labels.values())
    return ", ".join(names[:12]) + (" …" if len(names) > 12 else "")


def _compare_file_names(tables: list[Table], reading: Reading) -> None:
    codes = {code for table in tables for code in _CODE_IN_FILE_NAME.findall(table.sheet.file)}
    if len(codes) > 1:
        reading.warn("codes_differ", codes=", ".join(sorted(codes)))


def same_company(stated: str, name: str) -> bool:
    """Whether a company of `Reading.companies` may be the one of this name. A bare code may be anyone's."""
    words = [_identity(word) for word in stated.split()]
    return all(word.isdigit() or word in _identity(name) for word in words)
