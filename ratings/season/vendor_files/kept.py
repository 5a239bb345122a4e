"""The statements that are kept for each issuer, and their offer to its worksheet."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from core.characters import storable
from core.files.storage import read_file
from core.models import StoredFile
from core.prepared import Prepared
from core.refusals import Refusal
from ratings.access import require_team
from ratings.models import Delivery, Issuer, IssuerStatements, Rating, SourceFile, Stage
from ratings.statements.models import READING, Upload
from ratings.statements.reader.many.results import unpack
from ratings.statements.reader.results import Reading, Source
from ratings.statements.uploads.actions import hold_files
from ratings.worksheet.cases import audited_year
from ratings.worksheet.figures import has_figures

MOST_OFFERED = 3


def standing_statements() -> QuerySet[IssuerStatements]:
    return IssuerStatements.objects.exclude(delivery__state=Delivery.State.VOIDED)


def reading_of(kept: IssuerStatements) -> Reading:
    return unpack(kept.figures, READING.validate_python(storable(kept.remarks)))


@Prepared
def _recent(company_id: int, *, oldest: int) -> QuerySet[IssuerStatements]:
    recent = standing_statements().filter(issuer__in=Issuer(pk=company_id).records, last_year__gte=oldest)
    return recent.only("files", "last_year", "created_at").order_by("-id")[:MOST_OFFERED]


def offers_for(rating: Rating) -> list[IssuerStatements]:
    """The latest first. Not those that are too old, or already in this rating or an issued one."""
    case = rating.worksheet.case
    oldest = audited_year(rating.version.definition, case["years"]) - 1 if has_figures(case) else 0
    found = _recent(rating.issuer.company_id, oldest=oldest)
    if not found:
        return []
    records = rating.issuer.records
    used_by = Rating.objects.filter(issuer__in=records, stage=Stage.ISSUED) | Rating.objects.filter(
        id=rating.pk
    )
    papers = list(SourceFile.objects.filter(rating__in=used_by).values_list("file__sha256", "created_at"))

    def is_used(kept: IssuerStatements) -> bool:
        # The same files may have been loaded again, with another unit.
        since = {sha256 for sha256, added in papers if added >= kept.created_at}
        return since.issuperset(file["sha256"] for file in kept.files)

    return [kept for kept in found if not is_used(kept)]


def preview_offer(actor: User, rating: Rating, statements_id: int) -> Upload:
    """Open them as if the analyst had dropped the vendor's files and picked this company."""
    require_team(actor, rating)
    kept = standing_statements().filter(id=statements_id, issuer__in=rating.issuer.records).first()
    if kept is None:
        raise Refusal(_("These statements are no longer on offer."))
    stored = StoredFile.objects.in_bulk([file["id"] for file in kept.files])
    sources = [Source(file["name"], read_file(stored[file["id"]])) for file in kept.files]
    answers = kept.answers | {"company": kept.identity["key"]}
    return hold_files(actor, rating, sources, answers, reading_of(kept))
