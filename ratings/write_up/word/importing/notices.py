"""How each thing that did not come along as it was is named."""

from dataclasses import dataclass

from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from ratings.write_up.word.reading.pieces import Loss

MESSAGES = {
    "deleted": _("Tracked deletion, left out: “%(detail)s”"),
    "inserted": _("Tracked insertion, accepted: “%(detail)s”"),
    "hidden": _("Hidden text, left out: “%(detail)s”"),
    "struck": _("Struck-out text, left out: “%(detail)s”"),
    "comment": _("Comment, left out: “%(detail)s”"),
    "link": _("Link, kept as plain words without its address: “%(detail)s”"),
    "contents": _("The table of contents was left out. The report makes its own."),
    "margin": _("Page header or footer, left out: “%(detail)s”"),
    "box": _("A text box or drawing gave only its words, as paragraphs: “%(detail)s”"),
    "chart": _("A Word chart came in as a table of its figures. Check its units, and choose how it prints."),
    "nested": _("A table inside a table became lines in its cell."),
    "moved": _("A picture or drawing in a table's cell was put after the table."),
    "large_table": _("A table of over 500 rows or 40 columns became one paragraph for each row."),
    "long_footnote": _("A footnote of over 2,000 characters was put into the text, in brackets."),
    "in_footnote": _("A picture or drawing in a footnote was left out."),
    "renumbered": _("“%(detail)s” gets the report's own number. Check the text that refers to it."),
    "flattened": _("Only paragraphs can stand here, so headings, lists and tables became paragraphs."),
    "overtyped": _("A live figure was changed in Word. “%(detail)s” stays as typed, and is no longer live."),
    "followed": _("A live figure has moved with the worksheet since the export: %(detail)s"),
    "not_live": _("“%(detail)s” was a live figure that this rating does not give. It stays as typed."),
    "exhibit_changed": _("A live exhibit was changed in Word. It stays as changed, and is no longer live."),
    "exhibit_not_live": _("This was a live exhibit that this rating does not give. It stays as in the file."),
}
# These leave a marked place, which stops submission until someone has dealt with it.
MARKED = {
    "chart_lost": _("A Word chart was left out here. Insert it as a picture or a table."),
    "equation": _("An equation was left out here. Type it, or insert it as a picture."),
    "metafile": _("An EMF or WMF picture was left out here. Save it as PNG, and insert that."),
    "bad_picture": _("A damaged, oversized or unknown picture was left out here."),
    "linked": _("A picture that did not come with the text was left out here. Insert it from its file."),
    "no_exhibit": _("A picture or chart was left out here. It belongs in a chapter, outside any table."),
    "object": _("An embedded object was left out here."),
    "diagram": _("A SmartArt diagram was left out here."),
    "drawing": _("A drawing was left out here."),
    "symbol": _("A sign from a symbol font was left out here."),
    "field": _("A Word field was left out here."),
    "no_footnote": _("A footnote's text was missing here."),
    "withheld": _("A grade was withheld here in the fact-check copy. Put it back."),
}
LONGEST_DETAIL, LONGEST_PLACE = 400, 24


@dataclass(frozen=True)
class Notice:
    message: str
    # The first words of its paragraph, or of the last one before it.
    near: str = ""
    # The heading above it.
    under: str = ""


def message(loss: Loss) -> str:
    detail = Truncator(" ".join(loss.detail.split())).chars(LONGEST_DETAIL)
    if loss.code in MARKED:
        return f"{MARKED[loss.code]} ({detail})" if detail else str(MARKED[loss.code])
    return MESSAGES[loss.code] % {"detail": detail}


def first_words(text: str) -> str:
    return Truncator(" ".join(text.split())).chars(LONGEST_PLACE)
