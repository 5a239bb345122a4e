"""Which issuer each company of a delivery is. What the files leave open is asked."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

from accounts.models import User
from ratings.book.matching import IssuerIndex
from ratings.models import DeliveredCompany, Issuer
from ratings.models.season import identity_label
from ratings.season.vendor_files.kept import standing_statements
from ratings.team.conflicts import conflicted_issuers

Status, Ground = DeliveredCompany.Status, DeliveredCompany.Ground
ANSWERED = (Ground.CHOSEN, Ground.EARLIER)


def match_companies(by: User, companies: list[DeliveredCompany]) -> None:
    """Gives a status to each that has none yet. Saves nothing."""
    index = IssuerIndex.load()
    answered = (
        standing_statements().filter(was_answered=True).order_by("id").values_list("identity", "issuer")
    )
    by_label = {identity_label(identity): issuer for identity, issuer in answered}
    by_key = {identity["key"]: issuer for identity, issuer in answered}
    recused = set(conflicted_issuers(by).values_list("id", flat=True))
    for company in companies:
        if not company.status:
            _match(company, index, by_label.get(company.label), by_key.get(company.identity["key"]))
        if company.issuer_id in recused:
            company.status, company.ground = Status.LEFT_OUT, Ground.RECUSED
    _ask_about_shared(company for company in companies if company.status == Status.MATCHED)


def _match(company: DeliveredCompany, index: IssuerIndex, answer: int | None, same_code: int | None) -> None:
    names, codes = company.identity["names"] or [""], company.identity["credit_codes"] or [""]
    matches = [index.match(name, code) for name, code in product(names[:10], codes[:10])]
    matched = list(dict.fromkeys(match.issuer.id for match in matches if match.issuer))
    contradictory = len(matched) > 1 or len(codes) > 1 or any(match.contradictory for match in matches)
    # A company may be renamed, but two names with different figures for one year are two companies.
    disputed = any(one["kind"] == "conflict" for one in company.found["remarks"]["questions"])
    contradictory |= len(names) > 1 and disputed
    if matched and not contradictory:
        company.status, company.ground, company.issuer_id = Status.MATCHED, Ground.IDENTITY, matched[0]
    elif answer:
        company.status, company.ground, company.issuer_id = Status.MATCHED, Ground.EARLIER, answer
    else:
        alike = [*matched, same_code, *(one.id for match in matches for one in match.candidates)]
        company.candidates = list(dict.fromkeys(filter(None, alike)))
        company.status = Status.ASKED if company.candidates else Status.UNKNOWN
        company.ground = Ground.CONTRADICTORY if contradictory and company.candidates else ""


def _ask_about_shared(matched: Iterable[DeliveredCompany]) -> None:
    """A file by bond repeats its issuer's figures, and then one copy will do."""
    company_of = dict(Issuer.objects.exclude(same_as=None).values_list("id", "same_as"))
    groups = defaultdict(list)
    for company in matched:
        groups[company_of.get(company.issuer_id or 0, company.issuer_id)].append(company)
    for group in groups.values():
        if len({company.found["fingerprint"] for company in group}) == 1:
            for company in group[1:]:
                company.status = Status.REPEATED
            continue
        for company in group:
            if company.ground != Ground.CHOSEN:
                company.status, company.ground = Status.ASKED, Ground.SHARED
                company.candidates, company.issuer_id = [company.issuer_id], None
