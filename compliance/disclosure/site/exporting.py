"""Export the public site as a job, and hand out its zip only while all that it holds is still public."""

from datetime import date
from hashlib import file_digest
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from django.conf import settings
from django.db.models import OuterRef, QuerySet
from django.http import FileResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from compliance.disclosure.marking import TAKEN_BACK
from compliance.disclosure.site.contents import Contents, read_contents
from compliance.disclosure.site.writing import write_site
from compliance.models import Disclosure, Mark, SiteExport
from core.audit import Event, action, record, seal
from core.files.storage import DOWNLOADED
from core.jobs import JobKind, enqueue, latest_job, report_progress
from core.models import AuditEntry, Job
from core.queries import ExistsByRow
from core.refusals import Refusal, refuse_if
from ratings.models import BondEvent, HistoryEvent, Voiding

REQUESTED = Event("site.requested", _("Asked for the public site to be exported"))
EXPORTED = Event("site.exported", _("Exported the public site"))
RETRACTED = _(
    "Something was made private or voided after this export. Export again, and replace the hosted site."
)
JOB_KEY = "agency"


@action
def request_export(actor: User, statistics_on: date) -> Job:
    require_role(actor, Role.COMPLIANCE)
    if (job := latest_job(EXPORT, JOB_KEY)) and job.unfinished:
        if job.payload["statistics_on"] != statistics_on.isoformat():
            raise Refusal(_("An export is already under way. Start yours when it has finished."))
        return job
    record(actor, REQUESTED, after={"statistics_on": statistics_on})
    return enqueue(EXPORT, JOB_KEY, by=actor.pk, statistics_on=statistics_on.isoformat())


def latest_export() -> SiteExport | None:
    return SiteExport.objects.select_related("by").order_by("id").last()


def stamp() -> dict[str, int]:
    def published(issuer: str) -> ExistsByRow:
        return ExistsByRow(Mark.objects.filter(public=True, issuer=OuterRef(issuer)))

    sources: dict[str, QuerySet[Any]] = {
        "ruling": Disclosure.objects.filter(public=True),
        "taken_back": AuditEntry.objects.filter(event=TAKEN_BACK.code),
        "voiding": Voiding.objects.all(),
        "ending": HistoryEvent.objects.filter(published("issuer"), grade=""),
        "bond_ending": BondEvent.objects.filter(published("bond__issuer"), grade=""),
    }
    return {
        name: rows.order_by("-pk").values_list("pk", flat=True).first() or 0 for name, rows in sources.items()
    }


def why_retracted(then: dict[str, int], now: dict[str, int]) -> str | None:
    if any(then[name] != now[name] for name in ("taken_back", "voiding")):
        return str(RETRACTED)
    return None


def download_site(actor: User) -> FileResponse:
    require_role(actor, Role.COMPLIANCE)
    export = latest_export()
    if export is None:
        raise Refusal(_("The site has not been exported yet."))
    refuse_if(why_retracted(export.stamp, stamp()))
    path, name = _folder() / f"{export.sha256}.zip", f"site-{timezone.localdate(export.created_at)}.zip"
    if not path.is_file() or _digest(path) != export.sha256:
        raise Refusal(_("The zip is lost or damaged. Export the site again."))
    record(actor, DOWNLOADED, export, after={"name": name, "sha256": export.sha256})
    return FileResponse(path.open("rb"), as_attachment=True, filename=name)


def _export(job: Job) -> None:
    try:
        _folder().mkdir(exist_ok=True)
        while not SiteExport.objects.filter(job_id=job.pk).exists():
            _attempt(job)
        kept = SiteExport.objects.latest("id").sha256
        for path in _folder().iterdir():
            if path.stem != kept:
                path.unlink(missing_ok=True)
    except OSError as error:
        raise Refusal(
            _("The file could not be stored: %(cause)s.") % {"cause": error.strerror or error}
        ) from error


def _attempt(job: Job) -> None:
    before = stamp()
    contents = read_contents(date.fromisoformat(job.payload["statistics_on"]))
    with NamedTemporaryFile(dir=_folder(), suffix=".part", delete=False) as file:
        draft = Path(file.name)
        try:
            write_site(file, contents, lambda percent: report_progress(job, percent))
        except BaseException:
            draft.unlink(missing_ok=True)
            raise
    sha256 = _digest(draft)
    size = draft.replace(_folder() / f"{sha256}.zip").stat().st_size
    export = SiteExport(by_id=job.payload["by"], job_id=job.pk, sha256=sha256, size=size, stamp=before)
    _keep(export, contents)


@action
def _keep(export: SiteExport, contents: Contents) -> None:
    """Not if something was taken back meanwhile: the job then starts again."""
    if why_retracted(export.stamp, stamp()) or SiteExport.objects.filter(job_id=export.job_id).exists():
        return
    export.statistics_on = contents.statistics.day
    export.counts = {
        "issuers": len(contents.records),
        "bonds": sum(len(each.bonds) for each in contents.records),
        "reports": len(contents.all_documents),
    }
    after = {**export.counts, "statistics_on": export.statistics_on, "sha256": export.sha256}
    seal(export.by, EXPORTED, export, after=after)


def _folder() -> Path:
    """Beside the stored files and not among them, so that backups leave it out."""
    return Path(settings.MEDIA_ROOT).with_name("site")


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()


EXPORT = JobKind("export_site", _export, max_attempts=2)
