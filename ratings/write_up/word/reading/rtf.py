"""The pictures on Word's clipboard. Its HTML only names files on the sender's disk; its RTF holds them."""

import re

from ratings.write_up.word.reading.pictures import picture
from ratings.write_up.word.reading.pieces import Loss, Picture

_TOKEN = re.compile(r"\\[\\{}]|\{\s*(?:\\\*\s*)?(?:\\([a-z]+))?|\}")
# Second copies for old readers, and pictures that are not in the text.
_ASIDE = re.compile("nonshppict|shprslt|listpicture|listtable|header[lrf]?|footer[lrf]?")
_CONTROL = re.compile(r"\\([a-z]+)(-?\d{1,9})? ?")


def picture_groups(rtf: str) -> list[str]:
    """Each picture's own control words and data, in order."""
    groups: list[str] = []
    names: list[str] = []
    position = 0
    for token in _TOKEN.finditer(rtf):
        if token[0][0] == "\\":
            continue
        if names[-1:] == ["pict"]:
            groups[-1] += " " + rtf[position : token.start()]
        position = token.end()
        if token[0] == "}":
            names = names[:-1]
        elif token[1] == "pict" and any(map(_ASIDE.fullmatch, names)):
            names.append("")
        else:
            names.append(token[1] or "")
            groups += [""] if token[1] == "pict" else []
    return groups


def rtf_picture(group: str, width: float) -> Picture | Loss:
    words = {name: int(number or 0) for name, number in _CONTROL.findall(group)}
    if not words.keys() & {"pngblip", "jpegblip"}:
        return Loss("metafile")
    wholes = [words.get(f"pic{side}goal") for side in "whwh"]
    crop = tuple(words.get(f"piccrop{s}", 0) / n if n else 0 for s, n in zip("ltrb", wholes, strict=True))
    try:
        return picture(bytes.fromhex("".join(_CONTROL.sub("", group).split())), width, crop)
    except ValueError:
        return Loss("bad_picture")
