"""The release's history is in force as it was sealed, and its issuers are found by their initials."""

from datetime import date

from compliance.verification.standings import standing_problems
from ratings.history.actions import record_earlier_rating
from ratings.history.voiding import void_entry
from ratings.issuers.search import matching_issuers
from ratings.models import HistoryEvent, HistoryLine


def check_old_history(cast, issued):
    columns = ("id", "kind", "move", "grade")
    sealed = list(HistoryEvent.objects.values_list(*columns))
    assert sealed
    assert list(HistoryLine.objects.values_list(*columns)) == sealed
    assert not list(standing_problems())
    assert set(matching_issuers("xg")) >= set(matching_issuers("虚构")) != set()
    mistake = record_earlier_rating(cast.compliance, issued.issuer, date(2001, 1, 1), "C")
    assert issued.issuer.history.all()[1].kind == "upgraded"
    void_entry(cast.compliance, mistake, "An invented mistake")
    assert list(HistoryLine.objects.values_list(*columns)) == sealed
