"""The whole .docx of a text, in the text's own language."""

import json
from collections.abc import Collection

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import Agency
from ratings.write_up.chapters.pictures import pictures_in
from ratings.write_up.documents.nodes import doc, is_empty, paragraph
from ratings.write_up.page.manuscripts import Manuscript
from ratings.write_up.word.exporting.body import Body
from ratings.write_up.word.exporting.fact_check import withheld_words, without_grades
from ratings.write_up.word.exporting.markup import joined, xml
from ratings.write_up.word.exporting.package import LINKS, MAIN, OFFICE
from ratings.write_up.word.markers import live_parts_in

WORD = f"{OFFICE}wordprocessingml."
PROPERTIES = "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties"


def word_file(
    manuscript: Manuscript, *, fact_check: bool = False, kept: Collection[str] = ()
) -> tuple[str, bytes]:
    """Its name and content. `kept` are the keys of typed grades that may stay in a fact-check copy."""
    with translation.override(manuscript.language):
        chapters = [chapter for chapter in manuscript.chapters if not is_empty(chapter["document"])]
        if fact_check:
            chapters, _found = without_grades(chapters, withheld_words(), kept)
        agency, issuer = Agency.current(), str(manuscript.rating)
        kind = _("Rating report: copy for fact checking") if fact_check else _("Rating report: working copy")
        body = Body(manuscript, pictures_in(manuscript.rating, chapters), agency.colour, fact_check)
        blocks = [body.title("Title", issuer), body.title("Subtitle", kind)]
        if fact_check:
            request = _(
                "Please check the facts and figures. This is not a rating report, and gives no grade."
            )
            blocks.append(body.title("Notice", request))
        blocks += [block for chapter in chapters for block in body.chapter(chapter)]
        context = {
            "body": body,
            "blocks": joined(blocks),
            "title": xml("{} {}", issuer, kind),
            "chinese": manuscript.language != "en",
            "colour": agency.colour[1:],
            "exhibit": _("Exhibit %(n)s") % {"n": "%1"},
            "depths": [{"level": n, "number": n + 1, "indent": 420 * (n + 1)} for n in range(6)],
        }

    def part(name: str) -> str:
        with translation.override(None):  # No thousands separators.
            return render_to_string(f"ratings/word/parts/{name}.xml", context)

    package = body.package
    for name in ("styles", "numbering", "settings", "footnotes", "footer"):
        context["footer"] = package.add(f"word/{name}.xml", part(name), f"{WORD}{name}+xml", LINKS + name)
    if not fact_check:
        live = live_parts_in(chapter["document"] for chapter in chapters).values()
        listed = json.dumps(doc(*(paragraph(each) if each["type"] == "live" else each for each in live)))
        store = xml('<liveParts xmlns="urn:notchbook:word">{}</liveParts>', listed)
        package.add("customXml/item1.xml", store, "application/xml", f"{LINKS}customXml")
        kind_of_store, link = f"{OFFICE}customXmlProperties+xml", f"{LINKS}customXmlProps"
        package.add("customXml/itemProps1.xml", part("store"), kind_of_store, link, of="customXml/item1.xml")
    package.add(MAIN, part("document"), f"{WORD}document.main+xml", f"{LINKS}officeDocument", of="")
    core = "application/vnd.openxmlformats-package.core-properties+xml"
    package.add("docProps/core.xml", part("properties"), core, PROPERTIES, of="")
    return f"{issuer} {kind}.docx", package.zipped()
