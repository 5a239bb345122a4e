import codecs
import re

from ratings.reader.results import Source, UnreadableError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")


def decode(source: Source) -> str:
    for encoding in _candidates(source.content):
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            text = decoder.decode(source.content).rstrip("\x00\x1a")
        except UnicodeError:
            continue
        if _CONTROL.search(text):
            continue
        if decoder.getstate()[0]:  # It ends in the middle of a character.
            raise UnreadableError("truncated", file=source.name)
        return text.lstrip("\ufeff")
    raise UnreadableError("unknown_format", file=source.name)


def _candidates(content: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return [encoding]
    start = content[:4096].rstrip(b"\0")
    if start.count(0) * 20 > len(start):  # In UTF-16 every digit and separator has a zero byte.
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "gb18030"]
