"""Words in both of the product's languages."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Text:
    zh: str
    en: str

    def get(self, language: str | None) -> str:
        return self.zh if (language or "").lower().startswith("zh") else self.en

    def format(self, **parts: object) -> "Text":
        """Fill in one of the engine's own messages. Never call it on text that a user wrote."""
        zh, en = {}, {}
        for name, part in parts.items():
            zh[name], en[name] = (part.zh, part.en) if isinstance(part, Text) else (str(part),) * 2
        return Text(self.zh.format_map(zh), self.en.format_map(en))

    def __add__(self, other: "Text | str") -> "Text":
        text = as_text(other)
        return Text(self.zh + text.zh, self.en + text.en)


EMPTY = Text("", "")
COMMA = Text("、", ", ")


def as_text(value: object) -> Text:
    return value if isinstance(value, Text) else Text(str(value), str(value))


def join(parts: Iterable[object], separator: Text | str = COMMA) -> Text:
    texts, glue = [as_text(part) for part in parts], as_text(separator)
    return Text(glue.zh.join(text.zh for text in texts), glue.en.join(text.en for text in texts))
