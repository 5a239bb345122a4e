from django import template

from ratings.season.prompts import wording
from ratings.season.vendor_files.kept import offers_for

register = template.Library()
register.simple_tag(offers_for)
register.filter("prompt_headline", wording.headline)
register.filter("prompt_flags", wording.flags)
register.filter("prompt_steps", wording.steps)
register.filter("prompt_notes", wording.notes)
