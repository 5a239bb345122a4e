"""From dropped files to figures in the worksheet. Reading is slow, so it happens outside the write lock."""

from collections.abc import Iterable
from datetime import timedelta
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.models import User
from core import clock
from core.audit import action
from core.characters import storable
from core.files.storage import write_file
from core.jobs import JobKind
from core.models import StoredFile
from core.refusals import Refusal, refuse_if
from methodologies.engine import catalogue
from ratings.access import require_team
from ratings.assignments.actions import attach_source_file
from ratings.models import Rating, Stage
from ratings.stages import why_not_at
from ratings.statements.models import READING, RememberedCaption, Upload, UploadedFile
from ratings.statements.reader.isolation import read_statements
from ratings.statements.reader.results import Figure, Options, Reading, Source
from ratings.worksheet.saving import write_figures

KEPT_FOR = timedelta(days=7)
CHECKED_TOTALS = ("total_assets", "total_liabilities", "total_equity")


def read_for(rating: Rating, sources: list[Source], answers: dict[str, str]) -> Reading:
    definition, this_year = rating.version.definition, clock.today().year
    own_keys = {key: key for key in definition.items if key not in catalogue()}
    options = Options(
        answers=answers,
        captions=storable(dict(RememberedCaption.objects.values_list("key", "item"))) | own_keys,
        year_choices=tuple(range(this_year - 1, this_year - 16, -1)),
        items=(*definition.items, *CHECKED_TOTALS),
        unscaled=tuple(key for key, item in definition.items.items() if item.unit != "amount"),
        forecast_years=tuple(rating.worksheet.case["years"][-1:]) if definition.years.forecast else (),
    )
    return read_statements(sources, options)


@action
def hold_files(
    actor: User, rating: Rating, sources: list[Source], answers: dict[str, str], reading: Reading
) -> Upload:
    """Keep files for the preview, in place of any that this analyst had waiting on this rating."""
    rating.refresh_from_db()
    require_team(actor, rating)
    refuse_if(why_not_at(rating, Stage.WORKSHEET))
    _discard_old_uploads()
    discard_files(actor, rating)
    stored = READING.dump_python(reading, mode="json")
    upload = Upload.objects.create(rating=rating, analyst=actor, answers=answers, stored_reading=stored)
    for source in sources:
        UploadedFile.objects.create(upload=upload, name=source.name, content=source.content)
    return upload


@action
def discard_files(actor: User, rating: Rating) -> None:
    Upload.objects.filter(rating=rating, analyst=actor).delete()


@action
def _discard_old_uploads() -> None:
    Upload.objects.filter(created_at__lt=clock.now() - KEPT_FOR).delete()


DISCARD_OLD_UPLOADS = JobKind("discard_old_uploads", lambda job: _discard_old_uploads())


def read_again(actor: User, upload: Upload, answers: dict[str, str], without: str = "") -> Upload:
    """A new reading is a new upload, so a page that shows the old one cannot apply it."""
    sources = upload.sources()
    sources = [source for source in sources if source.name != without] or sources
    return hold_files(actor, upload.rating, sources, answers, read_for(upload.rating, sources, answers))


def apply_upload(actor: User, upload: Upload, seen: int, figures: Iterable[Figure]) -> None:
    files = {source.name: write_file(source.name, source.content) for source in upload.sources()}
    _enter_figures(actor, upload, seen, list(figures), files)


@action
def _enter_figures(
    actor: User, upload: Upload, seen: int, figures: list[Figure], files: dict[str, StoredFile]
) -> None:
    deleted, _kinds = Upload.objects.filter(id=upload.pk, analyst=actor).delete()
    if not deleted:
        raise Refusal(_("This preview is out of date. Check it again."))
    kept = {name: attach_source_file(actor, upload.rating, written) for name, written in files.items()}
    values: dict[int, dict[str, Decimal]] = {}
    origins: dict[int, dict[str, dict[str, object]]] = {}
    for figure in figures:
        place = figure.place
        values.setdefault(figure.year, {})[figure.item] = figure.value
        origins.setdefault(figure.year, {})[figure.item] = {
            "file": place.file,
            "source_file": kept[place.file].pk,
            "sheet": place.sheet,
            "cell": place.cell,
            "caption": figure.caption,
            "printed": figure.printed,
            "unit": figure.unit,
        }
    write_figures(actor, upload.rating, seen, values, origins)
