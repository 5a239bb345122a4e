"""Where a figure came from, in words and as a link."""

from collections.abc import Mapping
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from ratings.statements.viewer.links import page_url
from ratings.worksheet.figures import unit_name

Origin = Mapping[str, Any] | None


def origin_text(origin: Origin) -> str:
    if not origin:
        return ""
    if "rating" in origin:
        return _("From this issuer's issued rating #%(id)s") % {"id": origin["rating"]}
    if "scenario" in origin:
        return _("From the scenario “%(name)s”") % {"name": origin["scenario"]}
    if "typed" in origin:
        return _("Typed as %(typed)s (%(unit)s)") % {
            "typed": origin["typed"],
            "unit": unit_name(origin["unit"]),
        }
    parts = [str(origin[part]) for part in ("file", "sheet", "cell", "caption") if origin.get(part)]
    if "confirmed_by" in origin:
        parts.append(_("confirmed by %(name)s") % {"name": origin["confirmed_by"]})
    return " · ".join(parts)


def origin_link(rating_id: int, origin: Origin) -> str:
    if origin and "rating" in origin:
        return reverse("worksheet:statements", args=[origin["rating"]])
    return page_url(rating_id, origin)
