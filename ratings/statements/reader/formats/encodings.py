import codecs
import re

from ratings.statements.reader.results import Source, UnreadableError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")


def decode(source: Source) -> str:
    readable = ""  # The longest start that is text in some encoding.
    for encoding in _candidates(source.content):
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            text = decoder.decode(source.content).rstrip("\x00\x1a")
        except UnicodeDecodeError as error:
            text = source.content[: error.start].decode(encoding, "ignore") + "\x00"
        if control := _CONTROL.search(text):
            readable = max(readable, text[: control.start()], key=len)
        elif decoder.getstate()[0]:  # It ends in the middle of a character.
            raise UnreadableError("truncated", file=source.name)
        else:
            return text.lstrip("\ufeff")
    if source.content.count(b"\n") > 1 and len(_CONTROL.findall(source.content[:4096].decode("latin-1"))) < 3:
        raise UnreadableError("stray_byte", file=source.name, line=readable.count("\n") + 1)
    raise UnreadableError("unknown_format", file=source.name)


def _candidates(content: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return [encoding]
    start = content[:4096].rstrip(b"\0")
    if start.count(0) * 20 > len(start):  # In UTF-16 every digit and separator has a zero byte.
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "gb18030"]
