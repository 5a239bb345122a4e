"""The rules of independence, on an agency from before them. It has no secretary and no head."""

from accounts.models import User
from compliance.independence.exceptions import CONFLICTED, DUPLICATES, EXPERIENCE, UNDECLARED
from ratings.assignments.actions import abandon_rating
from ratings.assignments.starting import why_not_start
from ratings.models import Rating
from ratings.papers.contents import file_gaps
from ratings.team.staffing import assign_people
from tests.support import committee, reports, worksheets
from tests.support.cast import signed_in, started_rating
from tests.support.papers import complete_file


def check_old_faults(cast, ratings, faults):
    """Each is put before compliance, and none leaves a rating without a way forward."""
    assert not User.objects.filter(is_secretary=True) | User.objects.filter(is_head=True)
    assert sorted(rating.pk for rating in DUPLICATES.open_rows()) == faults["duplicates"]
    assert [place.rating_id for place in CONFLICTED.open_rows()] == faults["conflicted"]
    assert [author.rating_id for author in UNDECLARED.open_rows()] == faults["undeclared"]
    assert cast.lead in EXPERIENCE.open_rows()
    for url in ("/", "/compliance/exceptions/", "/compliance/independence/", "/compliance/independence.xlsx"):
        assert signed_in(cast.compliance).get(url).status_code == 200
    assert set(ratings["reviewed"].team_services.values_list("user", flat=True)) == {
        cast.lead.pk,
        cast.second.pk,
    }

    renamed = Rating.objects.get(id__in=faults["renamed"])
    assert (renamed.names.name, renamed.issuer.name) == ("虚构原名有限公司", "虚构冒名有限公司")
    reports.issue(cast, renamed)

    first, *others = Rating.objects.filter(id__in=faults["duplicates"]).order_by("id")
    committee.accept(cast, first)
    reports.issue(cast, first)
    assert why_not_start(cast.outsider, first.issuer)
    abandon_rating(cast.compliance, others[0], "A duplicate")
    assert not DUPLICATES.open_rows()

    conflicted = Rating.objects.get(id__in=faults["conflicted"])
    assert signed_in(conflicted.lead).get(conflicted.get_absolute_url()).status_code in (403, 404)
    assign_people(cast.compliance, conflicted, cast.lead, [cast.second], cast.reviewers)
    assert not CONFLICTED.open_rows()


def check_work_goes_on(cast, ratings):
    """A rating that is started after the upgrade needs its papers, and is issued without the new roles."""
    rating = started_rating(cast, issuer=ratings["discontinued"].issuer)
    assert file_gaps(rating)
    complete_file(cast, rating)
    worksheets.fill(cast, rating)
    worksheets.submit(cast, rating)
    committee.review(cast, rating)
    committee.decide(cast, rating)
    committee.accept(cast, rating)
    assert reports.issue(cast, rating)
