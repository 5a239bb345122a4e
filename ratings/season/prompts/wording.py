"""A prompt in words. It names a direction, and never a grade."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from core.language import local
from ratings.models import Prompt

# The codes are stored.
NOTES = {
    "no_worksheet": _("The current rating has no worksheet here, so there is nothing to re-score."),
    "forecast": _("The methodology needs the team's forecast, which no vendor's file gives."),
    "part_year": _("Only a part year is new (%(detail)s), and the methodology scores full years."),
    "disputed": _("The files give two different figures for one line."),
    "doubtful": _("The figures may be wrong: %(detail)s"),
    "incomplete": _("The model cannot be run: %(detail)s"),
    "failed": _("The last worksheet could not be read again. The server's log has the cause."),
    "held": _("Not in the files, and held at last year's figure: %(detail)s"),
    "nil": _("Not in the files, and counted as nil: %(detail)s"),
    "adjusted": _("The team's adjustments to last year's figures are not repeated for the new year."),
}


def headline(prompt: Prompt) -> str:
    if prompt.move is None:
        return str(_("Not re-scored"))
    count = abs(prompt.move)
    if prompt.move < 0:
        return ngettext("May fall %(count)s notch", "May fall %(count)s notches", count) % {"count": count}
    if prompt.move > 0:
        return ngettext("May rise %(count)s notch", "May rise %(count)s notches", count) % {"count": count}
    return str(_("Model unmoved"))


def flags(prompt: Prompt) -> list[str]:
    return [local(label) for label in prompt.findings["flags"]]


def steps(prompt: Prompt) -> list[str]:
    return [
        f"{local(step['label'])} {local(step['before'])} → {local(step['after'])}"
        for step in prompt.findings["steps"]
    ]


def notes(prompt: Prompt) -> list[str]:
    return [NOTES[note["code"]] % {"detail": local(note["detail"])} for note in prompt.findings["notes"]]
