from datetime import UTC, date, datetime, timedelta

from django.urls import reverse

from accounts.agency.actions import update_agency
from committee.appeals.feedback import tell_issuer
from committee.appeals.working_days import working_days_after
from core import clock
from core.refusals import Forbidden
from tests.support.refusals import refused


def test_it_fixes_the_deadline_by_the_rules_of_the_decision(cast, decided):
    update_agency(None, appeal_working_days=20)
    assert tell_issuer(cast.second, decided).appeal_by == working_days_after(clock.today(), 5).day
    with refused("already recorded"):
        tell_issuer(cast.lead, decided)


def test_the_day_lies_between_the_decision_and_today(cast, decided):
    for days in (-1, 1):
        with refused("must lie between"):
            tell_issuer(cast.lead, decided, clock.today() + timedelta(days))


def test_only_the_team_tells_and_only_after_a_decision(cast, voting):
    with refused("Only the rating's team", Forbidden):
        tell_issuer(cast.chair, voting.rating)
    with refused("Committee"):
        tell_issuer(cast.lead, voting.rating)


def test_an_estimated_deadline_is_called_so_and_can_be_corrected(cast, decided, client_of):
    with clock.travel_to(datetime(2060, 7, 5, 2, tzinfo=UTC)):
        page = client_of(cast.lead).get(reverse("committee:feedback", args=[decided.pk]))
        assert "lacks that year's holiday arrangement" in page.text
        with refused("ends on 2060-07-12"):
            tell_issuer(cast.lead, decided, appeal_by=date(2060, 9, 1))
        notice = tell_issuer(cast.lead, decided, appeal_by=date(2060, 7, 14))
    assert (notice.appeal_by, notice.estimated) == (date(2060, 7, 14), True)
