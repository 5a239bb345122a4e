"""Small files that pass the reader's limits when opened."""

import io
import zipfile

from ratings.statements.reader.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES
from ratings.statements.reader.results import Source
from tests.support.statements import as_xlsx, table


def sparse(corner):
    return as_xlsx(table(), "稀疏.xlsx", lambda book: book.worksheets()[0].write(corner, 1))


def swelling_archive():
    content = io.BytesIO(as_xlsx(table()).content)
    with (
        zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as member,
    ):
        for _ in range(MAX_UNPACKED_BYTES // 2**20 + 1):
            member.write(b" " * 2**20)
    return Source("膨胀.xlsx", content.getvalue())


PAST_THE_LIMITS = {
    "sparse to XFD6000": lambda: sparse("XFD6000"),
    "sparse to XFD400": lambda: sparse("XFD400"),
    "sparse to XFD1048576": lambda: sparse("XFD1048576"),
    "swelling archive": swelling_archive,
    "wide csv": lambda: Source("宽.csv", b"1," * 5_000_100),
    "spanning html": lambda: Source("宽.html", b"<table><tr><td colspan=99999999>1</table>"),
    "over 20 MB": lambda: Source("大.csv", b"1" * (MAX_FILE_BYTES + 1)),
}
