"""Whose figures: one company's, and never a guess between several."""

import re
from functools import lru_cache

from ratings.statements.reader.notation.headings import Facts
from ratings.statements.reader.results import Notice, Options, Question, Reading, UnreadableError
from ratings.statements.reader.tables import Table

_CODE = re.compile(r"'?(?:s[hz]|bj)?[.:]?(\d{1,6})(?:\.0|\.[a-z]{2,4})?")
_CREDIT_CODE = re.compile("[0-9a-z]{18}")
_CODE_IN_FILE_NAME = re.compile(r"(?<![\d.])(?:00|30|60|68)\d{4}(?!\d)")


@lru_cache(maxsize=20_000)
def _identity(text: str) -> str:
    """002652, 002652.SZ and Excel's 2652 are one company; so are a name with and without 有限公司."""
    text = text.casefold().replace(" ", "")
    if match := _CODE.fullmatch(text):
        return match[1].zfill(6)
    return re.sub(r"\((?:合并|母公司|本部|公章|盖章)[^()]*\)|(?:股份)?(?:有限)?(?:责任)?公司", "", text)


class Owners:
    """The companies that some tables name. Each has a key: its code, else its credit code, else its name."""

    def __init__(self, tables: list[Table]) -> None:
        facts = (one.facts for table in tables for one in table.series)
        named = dict.fromkeys((one.code, one.credit_code, one.name) for one in facts)
        self.stated = [Facts(code, name, credit_code=credit) for code, credit, name in named]
        self.stated = [one for one in self.stated if one != Facts()]
        self._aliases: dict[str, set[str]] = {}
        for one in self.stated:
            if one.code and one.credit_code:
                self._aliases.setdefault(_identity(one.credit_code), set()).add(_identity(one.code))
        for one in self.stated:
            if one.name and (one.code or one.credit_code):
                self._aliases.setdefault(_identity(one.name), set()).add(self.key_of(one))

    def key_for(self, text: str) -> str:
        """A name that two codes share stands for neither."""
        keys = self._aliases.get(_identity(text), set())
        return next(iter(keys)) if len(keys) == 1 else _identity(text)

    def key_of(self, facts: Facts) -> str:
        """Empty for figures that name no company."""
        return _identity(facts.code) or self.key_for(facts.credit_code or facts.name)

    @property
    def labels(self) -> dict[str, str]:
        return {self.key_of(one): f"{one.code} {one.name}".strip() or one.credit_code for one in self.stated}


def keep_one_company(tables: list[Table], options: Options, reading: Reading) -> bool:
    """Drop every other company's series. False while the choice is open."""
    owners = Owners(tables)
    owner, labels = owners.key_of, owners.labels
    codes = {owner(one) for one in owners.stated if one.code or one.credit_code}
    # One code here and one name there may well be the same company; nothing in the files says otherwise.
    several = len(codes) > 1 or len(set(labels) - codes) > 1
    chosen = owners.key_for(options.company)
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
    return all(word.isdigit() or _CREDIT_CODE.fullmatch(word) or word in _identity(name) for word in words)
