"""Write and read a rating's chapters."""

from io import BytesIO

from PIL import Image

from ratings.write_up.documents.nodes import doc, exhibit, heading, node, paragraph, plain_text, table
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


def editor_of(page, key):
    return page.locator(f'[data-key="{key}"] .ProseMirror')


def text_saved(page):
    from playwright.sync_api import expect

    expect(page.locator("#save-status")).to_have_attribute("data-state", "saved")


def write_everywhere(cast, say, rating):
    """Put `say`'s words in every place that the text, its outline and its comments have for them."""
    from ratings.comments.actions import comment_on, reply_to
    from ratings.write_up.chapters.arranging import arrange_chapters
    from ratings.write_up.chapters.outlines import edit_outline, outline_for
    from ratings.write_up.chapters.pictures import add_picture, read_picture
    from ratings.write_up.chapters.saving import write_chapter

    entry = {"key": "financial", "title": {"zh": say("chapter"), "en": say("chapter")}}
    edit_outline(cast.administrator, "event", [entry], outline_for("event"))
    arrange_chapters(cast.lead, rating, [entry])
    picture = add_picture(cast.lead, rating, read_picture(say("picture"), picture_bytes()))
    document = doc(
        heading(say("heading")),
        paragraph(say("passage"), node("footnote", text=say("footnote"))),
        exhibit(table([[say("head")], [say("cell")]]), say("caption"), say("source")),
        exhibit(node("picture", sha256=picture), say("picture")),
    )
    write_chapter(cast.lead, rating, "financial", document)
    comment = comment_on(cast.second, rating, "financial", say("remark"), quote=say("passage"))
    reply_to(cast.lead, comment, say("reply"))
    return picture, comment
