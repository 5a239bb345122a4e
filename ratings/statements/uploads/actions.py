"""From dropped files to figures in the worksheet. Reading is slow, so it happens outside the write lock."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from functools import partial
from threading import Lock

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from core import clock
from core.audit import action
from core.characters import storable
from core.files.storage import write_file
from core.jobs import JobKind, OutageError, enqueue, report_progress
from core.models import Job, StoredFile
from core.refusals import Refusal, refuse_if
from methodologies.engine import catalogue
from ratings.access import require_team
from ratings.assignments.actions import attach_source_file
from ratings.models import Rating, Stage
from ratings.stages import why_not_at
from ratings.statements.models import READING, RememberedCaption, Upload, UploadedFile
from ratings.statements.reader.filings.scans import running
from ratings.statements.reader.isolation import read_statements
from ratings.statements.reader.results import Figure, Options, Reading, Source, UnreadableError
from ratings.statements.uploads.figure_tables import period_of
from ratings.statements.uploads.waiting_files import put_aside, remove_strays, remove_unused
from ratings.worksheet.saving import write_figures

KEPT_FOR = timedelta(days=7)
_recognising = Lock()  # One scan at a time, so that reports and mail still find a free worker.


def agency_options(answers: dict[str, str]) -> Options:
    """For a reading that is tied to no methodology."""
    this_year = clock.today().year
    return Options(
        answers=answers,
        captions=storable(dict(RememberedCaption.objects.values_list("key", "item"))),
        year_choices=tuple(range(this_year - 1, this_year - 16, -1)),
        forecast_years=(),
    )


def read_for(rating: Rating, sources: list[Source], answers: dict[str, str]) -> Reading:
    definition, general = rating.version.definition, agency_options(answers)
    own_keys = {key: key for key in definition.items if key not in catalogue()}
    options = replace(
        general,
        captions=general.captions | own_keys,
        items=tuple(definition.known_items),
        unscaled=tuple(key for key, item in definition.items.items() if item.unit != "amount"),
        forecast_years=tuple(rating.worksheet.case["years"][-1:]) if definition.years.forecast else (),
    )
    reading = read_statements(sources, options)
    return running.without_ocr(reading) if reading.scanned and not running.has_ocr() else reading


def hold_files(
    actor: User,
    rating: Rating,
    sources: list[Source],
    answers: dict[str, str],
    reading: Reading,
    replacing: Upload | None = None,
) -> Upload:
    """Keep files for the preview, in place of any that this analyst had waiting on this rating."""
    files = [
        UploadedFile(name=one.name, path=put_aside(actor, rating, one.content), recognised=one.recognised)
        for one in sources
    ]
    return _hold(actor, rating, files, answers, reading, replacing)


@action
def _hold(
    actor: User,
    rating: Rating,
    files: list[UploadedFile],
    answers: dict[str, str],
    reading: Reading,
    replacing: Upload | None,
) -> Upload:
    rating.refresh_from_db()
    require_team(actor, rating)
    refuse_if(why_not_at(rating, Stage.WORKSHEET))
    if replacing and not Upload.objects.filter(id=replacing.pk).exists():
        raise Refusal(_("This preview is out of date. Check it again."))
    _discard_old_uploads()
    discard_files(actor, rating)
    stored = READING.dump_python(reading, mode="json")
    upload = Upload.objects.create(rating=rating, analyst=actor, answers=answers, stored_reading=stored)
    for file in files:
        file.upload = upload
        file.save()
    if reading.scanned and not reading.errors:
        enqueue(RECOGNISE_SCANS, upload.pk)
    return upload


def _delete(uploads: QuerySet[Upload]) -> bool:
    paths = list(UploadedFile.objects.filter(upload__in=uploads).values_list("path", flat=True))
    transaction.on_commit(partial(remove_unused, paths))
    return bool(uploads.delete()[0])


@action
def discard_files(actor: User, rating: Rating) -> None:
    _delete(Upload.objects.filter(rating=rating, analyst=actor))


@action
def _discard_old_uploads() -> None:
    _delete(Upload.objects.filter(created_at__lt=clock.now() - KEPT_FOR))


def _tidy_up(job: Job) -> None:
    _discard_old_uploads()
    remove_strays()


class _DiscardedError(Exception):
    """The analyst dropped other files, or none, while these were being recognised."""


def _recognise_scans(job: Job) -> None:
    upload = Upload.objects.filter(id=job.key).first()
    if not upload:
        return
    waiting, sources = upload.reading.scanned, upload.sources()

    def progress(file: str, done: int, pages: int) -> None:
        if not Upload.objects.filter(id=upload.pk).exists():
            raise _DiscardedError
        report_progress(job, 100 * (waiting.index(file) * pages + done) // (len(waiting) * pages))

    if not _recognising.acquire(blocking=False):
        raise OutageError(_("Another scan is being recognised."))
    try:
        sources = [running.recognised(one, progress) if one.name in waiting else one for one in sources]
        reading = read_for(upload.rating, sources, upload.answers)
    except UnreadableError as error:
        reading = Reading(errors=[error.notice])
    except _DiscardedError:
        return
    finally:
        _recognising.release()
    if Upload.objects.filter(id=upload.pk).exists():
        hold_files(upload.analyst, upload.rating, sources, upload.answers, reading, replacing=upload)


DISCARD_OLD_UPLOADS = JobKind("discard_old_uploads", _tidy_up)
RECOGNISE_SCANS = JobKind("recognise_scans", _recognise_scans, max_attempts=2)


def read_again(actor: User, upload: Upload, answers: dict[str, str], without: str = "") -> Upload:
    """A new reading is a new upload, so a page that shows the old one cannot apply it."""
    sources = upload.sources()
    sources = [source for source in sources if source.name != without] or sources
    return hold_files(actor, upload.rating, sources, answers, read_for(upload.rating, sources, answers))


def apply_upload(actor: User, upload: Upload, seen: int, figures: Iterable[Figure]) -> None:
    files = {source.name: write_file(source.name, source.content) for source in upload.sources()}
    _apply(actor, upload, seen, list(figures), files)


@action
def _apply(
    actor: User, upload: Upload, seen: int, figures: list[Figure], files: dict[str, StoredFile]
) -> None:
    if not _delete(Upload.objects.filter(id=upload.pk, analyst=actor)):
        raise Refusal(_("This preview is out of date. Check it again."))
    enter_figures(actor, upload.rating, seen, figures, files)


@action
def enter_figures(
    actor: User, rating: Rating, seen: int, figures: list[Figure], files: dict[str, StoredFile]
) -> None:
    """Keep the files with the rating, and write each figure with its place in them."""
    kept = {name: attach_source_file(actor, rating, written) for name, written in files.items()}
    values: dict[str, dict[str, Decimal]] = {}
    origins: dict[str, dict[str, dict[str, object]]] = {}
    for figure in figures:
        values.setdefault(period_of(figure), {})[figure.item] = figure.value
        origin = _origin(actor, figure) | {"source_file": kept[figure.place.file].pk}
        origins.setdefault(period_of(figure), {})[figure.item] = origin
    write_figures(actor, rating, seen, values, origins)


def _origin(actor: User, figure: Figure) -> dict[str, object]:
    place = figure.place
    origin: dict[str, object] = {
        "file": place.file,
        "sheet": place.sheet,
        "cell": f"p.{place.page}" if place.page else place.cell,
        "caption": figure.caption,
        "printed": figure.printed,
        "unit": figure.unit,
    }
    if place.page:
        origin |= {"page": place.page, "box": list(place.box)}
    return origin | ({"confirmed_by": str(actor)} if figure.unconfirmed else {})
