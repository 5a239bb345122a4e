"""What a delivery's page shows."""

from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from accounts.access import SignedInRequest
from core.web.paging import paged
from ratings.models import DeliveredCompany, Delivery, Issuer
from ratings.season.vendor_files.actions import why_not_load
from ratings.season.vendor_files.reading import remarks_of
from ratings.statements.models import READING
from ratings.statements.reader.many.results import HEADLINE
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Notice
from ratings.statements.uploads.preview import say

Status = DeliveredCompany.Status


@dataclass(frozen=True)
class Line:
    company: DeliveredCompany
    candidates: list[Issuer]
    headline: list[str]  # In 亿元.
    errors: list[str]
    doubts: list[str]  # Failed checks, and figures that disagree.
    warnings: list[str]
    refusal: str
    typed: str


def preview_of(request: SignedInRequest, delivery: Delivery, refusals: dict[int, str]) -> dict[str, Any]:
    counts = Counter(delivery.companies.values_list("status", flat=True))
    tabs = [(status.value, status.label, counts[status]) for status in Status if status in counts]
    asked_first = [Status.ASKED, Status.MATCHED, Status.LOADED, *Status]
    status = next((one for one in [request.GET.get("status", ""), *asked_first] if one in counts), "")
    companies = delivery.companies.defer("figures").select_related("issuer").order_by("id")
    page = paged(request, companies.filter(status=status))
    shown = [*companies.filter(id__in=refusals), *(one for one in page if one.pk not in refusals)]
    issuers = Issuer.objects.in_bulk({pk for company in shown for pk in company.candidates})
    is_open = delivery.state == Delivery.State.PREVIEW
    reading = remarks_of(delivery)
    # A form that comes back refused keeps its answers.
    reading.questions = [
        replace(one, answer=request.POST.get(f"answer:{one.key}", one.answer)) for one in reading.questions
    ]
    return {
        "reading": reading,
        "tabs": tabs,
        "status": status,
        "page": page,
        "lines": [_line(request, company, issuers, refusals.get(company.pk, "")) for company in shown],
        "is_open": is_open,
        "matched": counts.get(Status.MATCHED, 0),
        "unsettled": sum(counts.get(one, 0) for one in (Status.ASKED, Status.UNKNOWN, Status.FAULTY)),
        "why_not": why_not_load(delivery) if is_open else None,
    }


def _line(
    request: SignedInRequest, company: DeliveredCompany, issuers: dict[int, Issuer], refusal: str
) -> Line:
    remarks = READING.validate_python(company.found["remarks"])
    doubts = [Notice(**one) for one in company.found["failed_checks"]]
    doubts += [one.notice for one in remarks.open_questions if one.kind == "conflict"]
    return Line(
        company,
        [issuers[pk] for pk in company.candidates],
        headline=[_in_hundred_millions(company.found["headline"].get(key)) for key in HEADLINE],
        errors=list(map(say, remarks.errors)),
        doubts=list(map(say, doubts)),
        warnings=list(map(say, remarks.warnings)),
        refusal=refusal,
        typed=request.POST.get(f"typed:{company.pk}", "") if refusal else "",
    )


def _in_hundred_millions(yuan: str | None) -> str:
    return "—" if yuan is None else f"{Decimal(yuan) / MULTIPLIERS['亿元']:,.2f}"
