"""Write and read a rating's chapters."""

from io import BytesIO

from PIL import Image

from ratings.write_up.documents.nodes import doc, paragraph, plain_text
from tests.support.worksheets import worksheet_of


def lines(*words):
    return doc(*map(paragraph, words))


def document_of(rating, key):
    from ratings.write_up.chapters.reading import chapters_of

    return next(c["document"] for c in chapters_of(worksheet_of(rating)) if c["key"] == key)


def words_of(rating, key):
    return plain_text(document_of(rating, key))


def picture_bytes(file_format="PNG", mode="RGB", colour="navy", size=(240, 120)):
    Image.new(mode, size, colour).save(content := BytesIO(), file_format)
    return content.getvalue()
