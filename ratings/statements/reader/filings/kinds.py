"""Tell a filing from a spreadsheet by its content."""

import zipfile
from io import BytesIO


def is_pdf(content: bytes) -> bool:
    """Some download tools put a few bytes before the signature, as readers allow."""
    return b"%PDF-" in content[:1024] and not content.startswith(b"PK")


def is_word(content: bytes) -> bool:
    if not content.startswith(b"PK"):
        return False
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            return any(name.startswith("word/document") for name in archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def is_filing(content: bytes) -> bool:
    return is_pdf(content) or is_word(content)
