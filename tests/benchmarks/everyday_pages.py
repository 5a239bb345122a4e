"""The pages that `pages` times: who opens each, its limit, and what happens just before."""

from collections.abc import Callable
from dataclasses import dataclass, field

from django.urls import reverse

from core import clock
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Worksheet
from tests.benchmarks.original_agency import BEGINNING
from tests.support.api import V1, secret_of
from tests.support.cast import session_of
from tests.support.committee import CORPORATE

SAVING, EVERYDAY = 100, 200
# A name and initials that find the same few issuers in any agency, and a word that fills a page.
SEARCHES = {"a name": BEGINNING[0][2:], "initials": BEGINNING[1][2:], "a common word": "担保"}
NAME = SEARCHES["a name"]


@dataclass
class Page:
    name: str
    url: str
    session: str = ""
    headers: dict = field(default_factory=dict)
    limit: int = EVERYDAY
    # Called with the request's number before each one. It may answer with a form to post.
    before: Callable | None = None


@dataclass
class Save:
    rating_id: int

    def __call__(self, number):
        seen = Worksheet.objects.get(rating=self.rating_id).save_count
        return {"seen": seen, "statements.2025.cash": 100 + number}


@dataclass
class AddToHistory:
    person: object

    def __call__(self, _number):
        issuer = create_issuer(self.person, name=f"虚构{clock.now():%H%M%S%f}号")
        record_earlier_rating(self.person, issuer, clock.today().replace(2020, 6, 1), "AA")


def everyday_pages(cast, latest, work):
    sessions = {}

    def page(name, person, url, *about, limit=EVERYDAY, before=None, **query):
        if person not in sessions:
            sessions[person] = session_of(person)
        address = reverse(url, args=[getattr(one, "pk", one) for one in about], query=query)
        return Page(name, address, sessions[person], limit=limit, before=before)

    issued = latest[CORPORATE]
    return [
        *_of_one_rating(page, cast, issued, work),
        *_lists(page, cast, issued),
        *_of_compliance(page, cast.compliance, issued),
        *_of_the_api(cast.head, issued),
    ]


def _of_one_rating(page, cast, issued, work):
    lead, chair, open_ = cast.lead, cast.chair, work.open
    return [
        page("Worksheet: save", lead, "worksheet:save", open_, limit=SAVING, before=Save(open_.pk)),
        page("Worksheet", lead, "worksheet:edit", open_),
        page("Statements' analysis", lead, "worksheet:statements", open_),
        page("What if", lead, "worksheet:what_if", open_),
        page("Scenarios", lead, "scenarios:all", open_),
        page("Headroom and peers", lead, "ratings:headroom", open_),
        page("Write-up: editor", lead, "write_up:edit", open_),
        page("Write-up: choose peers", lead, "exhibits:peers", open_),
        page("Write-up: search peers", lead, "exhibits:peers", open_, q=NAME),
        page("Write-up: read", cast.second, "write_up:read", work.review),
        page("Papers", lead, "ratings:papers", open_),
        page("Team", lead, "ratings:people", open_),
        page("Rating: in progress", lead, "ratings:rating", open_),
        page("Rating: issued", lead, "ratings:rating", issued),
        page("Frozen revision", cast.second, "worksheet:revision", work.review),
        page("Reviews", cast.second, "committee:reviews", work.review),
        page("Meeting", chair, "committee:meeting", work.meeting),
        page("Committee's screen", chair, "committee:decide", work.voting),
        page("Committee's screen: poll", chair, "committee:progress", work.voting),
        page("Minutes", lead, "committee:minutes", issued),
        page("Issuer's feedback", lead, "committee:feedback", work.signing),
        page("Report", lead, "reports:report", work.signing),
    ]


def _lists(page, cast, issued):
    lead, head, issuer = cast.lead, cast.head, issued.issuer
    homes = {"analyst": lead, "newcomer": cast.outsider, "reviewer": cast.reviewers[1], "chair": cast.chair}
    homes |= {role: getattr(cast, role) for role in ("secretary", "head", "methodologist", "compliance")}
    return [
        *(page(f"Home: {role}", person, "accounts:home") for role, person in homes.items()),
        page("Ratings", lead, "ratings:list"),
        page("Ratings: issued", lead, "ratings:list", stage="issued"),
        page("Ratings: search", lead, "ratings:list", q=NAME, stage="all"),
        page("Issuers", lead, "ratings:issuers"),
        *(page(f"Issuers: search {what}", lead, "ratings:issuers", q=q) for what, q in SEARCHES.items()),
        page("Issuers: picker", lead, "ratings:issuer_names", q=NAME),
        page("Issuer", lead, "ratings:issuer", issuer),
        page("Bond", lead, "ratings:bond", issued.bonds.first()),
        page("Start a rating", lead, "ratings:start", issuer=issuer.pk),
        page("Surveillance: analyst", lead, "ratings:due"),
        page("Surveillance: head", head, "ratings:due"),
        page("Surveillance: filtered", head, "ratings:due", owner=lead.pk, due=60),
        page("Surveillance: search", head, "ratings:due", q=NAME),
        page("Surveillance: flags", head, "ratings:due", attention="backers"),
        page("Vendors' files", lead, "season:deliveries"),
        page("Meetings: chair", cast.chair, "committee:meetings"),
        page("Meetings: analyst", lead, "committee:meetings"),
        page("Meetings: newcomer", cast.outsider, "committee:meetings"),
        page("Meetings: queue", cast.secretary, "committee:schedule"),
        page("Methodologies", lead, "methodologies:list"),
        page("Methodology", lead, "methodologies:version", issued.version),
        page("Stress tests", head, "ratings:stress_tests"),
    ]


def _of_compliance(page, person, issued):
    return [
        page("Register", person, "compliance:register"),
        page("Register: search a name", person, "compliance:register", q=NAME),
        page(
            "Register: search a number", person, "compliance:register", q=issued.reports.get().number + "-77"
        ),
        page("Publishing", person, "compliance:publishing"),
        page("Publishing: news", person, "compliance:publishing", show="news"),
        page("Publishing: one issuer", person, "compliance:publishing_issuer", issued.issuer),
        page("Publishing: the site", person, "compliance:site"),
        page("Import the book", person, "book:import"),
        page("Model tests", person, "model_tests:desk"),
        page("Exceptions", person, "compliance:exceptions"),
        page("Exceptions: flags", person, "compliance:exceptions", list="backers"),
        page("Independence", person, "compliance:independence"),
        page("Audit trail", person, "compliance:trail"),
        page("Audit trail: an issuer", person, "compliance:trail", issuer=issued.issuer.name),
        page("Audit trail: a rating", person, "compliance:rating_trail", issued),
        page("Statistics", person, "compliance:statistics"),
        page("Statistics: after a change", person, "compliance:statistics", before=AddToHistory(person)),
    ]


def _of_the_api(person, issued):
    paths = {
        **{name: f"/{name}" for name in ("issuers", "bonds", "ratings", "reports", "changes")},
        "search": f"/issuers?q={SEARCHES['initials']}",
        "history": f"/issuers/{issued.issuer_id}/history",
    }
    return [
        Page(f"API: {name}", V1 + path, headers={"Authorization": f"Bearer {secret_of(person)}"})
        for name, path in paths.items()
    ]
