"""The surveillance board, and the same as a workbook."""

from collections.abc import Iterator

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import READING_ROLES
from core import clock
from core.files.spreadsheets import Sheet, write_xlsx
from core.files.storage import download
from core.web.paging import paged
from ratings.history.surveillance import NOTICE
from ratings.season.board.forms import FilterForm
from ratings.season.board.loads import loads
from ratings.season.board.orders import todays_order
from ratings.season.board.rows import Board
from ratings.season.prompts import wording


@role_required(*READING_ROLES)
def board(request: SignedInRequest) -> HttpResponse:
    seen = Board(request.user)
    form = FilterForm(request.GET, oversees=seen.oversees)
    context = {"form": form, "q": request.GET.get("q", ""), "oversees": seen.oversees, "notice": NOTICE.days}
    if request.user.is_head:
        context["order"] = todays_order(request.user)
    if form.is_valid():
        found = seen.issuer_ids(form.filters)
        page = paged(request, found)
        context |= {
            "page": page,
            "rows": list(seen.rows(page.rows)),
            "count": found.count(),
            "filtered": any(form.cleaned_data.values()),
        }
    return render(request, "ratings/season/board.html", context | {"loads": loads() if seen.oversees else []})


@role_required(*READING_ROLES)
def export(request: SignedInRequest) -> HttpResponseBase:
    seen = Board(request.user)
    form = FilterForm(request.GET, oversees=seen.oversees)
    if not form.is_valid():
        return board(request)
    header = [
        *(_("Issuer"), _("Unified social credit code"), _("Industry"), _("Current rating"), _("Outlook")),
        *(_("Rating watch"), _("Rated on"), _("Surveillance due"), _("Days left"), _("Lead"), _("Stage")),
        _("Guarantor or supporter weakened"),
        *(_("Prompt (not a rating)"), _("Year of the new statements"), _("New red flags")),
        *(_("Indicators whose score moved"), _("Note")),
    ]
    sheets = [Sheet(_("Surveillance"), header, _lines(seen, list(seen.issuer_ids(form.filters))))]
    if seen.oversees:
        header = [_("Analyst"), _("To start"), _("Leading"), _("Assisting")]
        lines = [(one.analyst or _("No lead"), one.to_start, one.leading, one.assisting) for one in loads()]
        sheets.append(Sheet(_("Analysts' load"), header, lines))
    name = "{} {}.xlsx".format(_("Surveillance"), clock.today())
    return download(request.user, name, write_xlsx(*sheets))


def _lines(seen: Board, issuer_ids: list[int]) -> Iterator[list[object]]:
    not_begun = _("Not started") if seen.oversees else ""
    for row in seen.rows(issuer_ids):
        standing, issuer, prompt = row.standing, row.standing.issuer, row.prompt
        line: list[object] = [issuer, issuer.credit_code, issuer.industry, standing.grade]
        line += [standing.get_outlook_display(), standing.get_watch_display()]
        line += [standing.rated_on, standing.surveillance_due, row.days_left, row.owner]
        line.append(row.under_way.get_stage_display() if row.under_way else not_begun)
        line.append("\n".join(map(str, row.backer_flags)))
        if prompt:
            lists = (wording.flags(prompt), wording.steps(prompt), wording.notes(prompt))
            line += [wording.headline(prompt), prompt.year, *map("\n".join, lists)]
        yield line
