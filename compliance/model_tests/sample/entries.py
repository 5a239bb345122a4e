"""One line of an upload, and what it says of the agency's decision. What cannot be read is named."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from compliance.model_tests.sample import columns
from compliance.model_tests.sample.observations import Inputs
from methodologies.engine import GRADES, Text
from methodologies.engine.basics.faults import quoted
from methodologies.engine.basics.scale import Grades, parse_grades
from methodologies.versions.documents import Data, pair_of
from ratings.book.reading.dates import readings_of
from ratings.book.reading.headings import Meaning

# Faults are stored with the job, for readers of either language.
REQUIRED = Text("未填写", "required, but not given")
NOT_A_GRADE = Text("“{value}”不是 AAA 至 C 的级别", "“{value}” is not a grade from AAA to C")
NOT_A_DATE = Text("“{value}”不是日期；请写成 2024-06-30", "“{value}” is not a date; write it as 2024-06-30")
UNCLEAR_DATE = Text(
    "无法确定“{value}”的月和日；请写成 2024-06-30",
    "“{value}” could have its day or its month first; write it as 2024-06-30",
)
IMPLAUSIBLE_DATE = Text("{value} 晚于今天或早于 1987 年", "{value} is in the future or before 1987")
NOT_A_DEFAULT = Text(
    "“{value}”既不是违约日期，也不是“是”或“否”", "“{value}” is neither the date of a default, nor yes or no"
)
EARLIEST = date(1987, 1, 1)
BLANK = re.compile(r"[-/]*|n/?a|null|none|无|不适用", re.IGNORECASE)
YES, NO = {"yes", "y", "true", "1", "是", "违约", "已违约"}, {"no", "n", "false", "0", "否", "未违约"}


@dataclass
class Entry:
    line: int
    # The sheet's name, where a file has several tables.
    sheet: str = ""
    # Tidied text, by the key of its meaning.
    cells: dict[str, str] = field(default_factory=dict)
    inputs: Inputs | None = None
    values: dict[str, float] = field(default_factory=dict)
    faults: list[Text] = field(default_factory=list)
    _failed: set[str] = field(default_factory=set)

    @property
    def place(self) -> str:
        return f"{self.sheet}!{self.line}" if self.sheet else str(self.line)

    def fail(self, meaning: Meaning, cause: Text) -> None:
        """Only a cell's first fault is told."""
        if meaning.key not in self._failed:
            self._failed.add(meaning.key)
            self.faults.append(Text(f"{meaning.zh[0]}：", f"{meaning.en[0]}: ") + cause)

    def text(self, meaning: Meaning) -> str:
        text = self.cells.get(meaning.key, "")
        return "" if BLANK.fullmatch(text) else text

    def grade(self, meaning: Meaning) -> str:
        text = self.text(meaning)
        if (grade := text.replace(" ", "").upper()) in GRADES:
            return grade
        if text or meaning is columns.GRADE:
            self.fail(meaning, NOT_A_GRADE.format(value=quoted(text)) if text else REQUIRED)
        return ""

    def grades(self, meaning: Meaning) -> Grades:
        """One grade or a range."""
        try:
            return tuple(map(str.upper, parse_grades(text))) if (text := self.text(meaning)) else ()
        except ValueError:
            self.fail(meaning, NOT_A_GRADE.format(value=quoted(self.text(meaning))))
            return ()

    def day(self, meaning: Meaning, order: str, today: date, otherwise: Text = NOT_A_DATE) -> date | None:
        """`order` says whether the file's dates put the day or the month first, if any of them shows it."""
        text = self.text(meaning)
        readings = readings_of(text)
        day = readings.get("") or readings.get(order)
        if day and not EARLIEST <= day <= today:
            self.fail(meaning, IMPLAUSIBLE_DATE.format(value=day))
        elif text and not day:
            self.fail(meaning, (UNCLEAR_DATE if readings else otherwise).format(value=quoted(text)))
        return day

    def default(self, order: str, today: date) -> date | bool:
        """Its date, or else whether there was one within the horizon."""
        text = self.text(columns.DEFAULT).casefold()
        if text in YES or text in NO:
            return text in YES
        return self.day(columns.DEFAULT, order, today, NOT_A_DEFAULT) or False


class FaultyCases(Exception):  # noqa: N818
    def __init__(self, faults: list[tuple[str, Text]]) -> None:
        """Each fault has its line, or a blank for the file as a whole."""
        super().__init__(faults)
        self.faults = faults

    def grouped(self) -> list[Data]:
        """Each cause once, with every line that it holds for."""
        places: dict[Text, list[str]] = defaultdict(list)
        for place, cause in self.faults:
            places[cause].append(place)
        return [{"lines": ", ".join(lines), "cause": pair_of(cause)} for cause, lines in places.items()]
