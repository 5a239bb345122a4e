"""What every document takes from the agency: its name, colour, logo and seal."""

from typing import Any

from django.utils.translation import get_language

from accounts.models import Agency
from core.files.storage import read_file
from reports.rendering.messages import LOGO_URL, SEAL_URL
from reports.rendering.process import render_pdf
from reports.rendering.unprintable import spell_out_unprintable, tidy


def letterhead() -> dict[str, Any]:
    agency = Agency.current()
    return {
        "agency": agency,
        "logo_url": LOGO_URL if agency.logo_id else "",
        "language": get_language(),
        # Between two sentences. A Chinese full stop carries its own space.
        "gap": " " if get_language() == "en" else "",
    }


def agency_pictures(agency: Agency, *, with_seal: bool = False) -> dict[str, bytes]:
    files = {LOGO_URL: agency.logo, SEAL_URL: agency.seal if with_seal else None}
    return {url: read_file(file) for url, file in files.items() if file}


def render_internal(html: str) -> bytes:
    """A sealed record cannot be reworded, so a character that no font has is spelt out."""
    agency = Agency.current()
    return render_pdf(spell_out_unprintable(tidy(html)), agency_pictures(agency), colour=agency.colour).pdf
