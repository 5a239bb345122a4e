"""What a rating's file holds, set against the checklist."""

from dataclasses import dataclass

from django.db.models import QuerySet, prefetch_related_objects
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.prepared import Prepared
from ratings.models import Rating, SourceFile, StrikeOut, Waiver
from ratings.papers.checklist import OTHER, Category, categories


@dataclass(frozen=True)
class Paper:
    source: SourceFile
    category: Category
    strike_out: StrikeOut | None


@dataclass(frozen=True)
class Line:
    category: Category
    needed: bool
    count: int
    waiver: Waiver | None

    @property
    def missing(self) -> bool:
        return self.needed and not (self.count or self.waiver)


@dataclass(frozen=True)
class Contents:
    papers: list[Paper]
    lines: list[Line]

    @property
    def missing(self) -> list[Category]:
        return [line.category for line in self.lines if line.missing]


def contents_of(rating: Rating) -> Contents:
    known = categories()
    sources = _sources(rating.pk)
    prefetch_related_objects(sources, "categorisations")
    papers = []
    for source in sources:
        keys = [OTHER.key, *(one.category for one in source.categorisations.all())]
        papers.append(Paper(source, known[keys[-1]], getattr(source, "strike_out", None)))
    counted = [paper.category.key for paper in papers if not paper.strike_out]
    waivers = {waiver.category: waiver for waiver in _waivers(rating.pk)}
    lines = [
        Line(one, rating.needs_papers and rating.kind in one.needed_for, counted.count(key), waivers.get(key))
        for key, one in known.items()
    ]
    return Contents(papers, lines)


def file_gaps(rating: Rating) -> list[str]:
    """What the file still lacks before the worksheet can be submitted."""
    names = pgettext("between names", ", ").join(map(str, contents_of(rating).missing))
    return [_("The file lacks: %(names)s.") % {"names": names}] if names else []


@Prepared
def _sources(rating_id: int) -> QuerySet[SourceFile]:
    sources = SourceFile.objects.filter(rating=rating_id).order_by("id")
    return sources.select_related("file", "added_by", "strike_out__by")


@Prepared
def _waivers(rating_id: int) -> QuerySet[Waiver]:
    return Waiver.objects.filter(rating=rating_id).select_related("by")
