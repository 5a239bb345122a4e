from django.urls import reverse

from committee.reviews.actions import send_back, sign_off
from ratings.models import Worksheet
from ratings.worksheet.saving import save_worksheet
from tests.support.refusals import refused
from tests.support.worksheets import submit


def test_it_needs_a_reason(cast, submitted):
    with refused("Say what the team should change"):
        send_back(cast.second, submitted.revision, " \n")


def test_it_reopens_the_worksheet_and_voids_the_sign_offs(cast, submitted, mailed):
    first = submitted.revision
    sign_off(cast.second, first)
    mailed()
    send_back(cast.reviewers[1], first, "The debt is understated")
    submitted.refresh_from_db()
    assert submitted.stage == "worksheet"
    assert {name for name, _task in mailed()} == {"lead", "second"}
    with refused("Worksheet"):
        sign_off(cast.reviewers[2], first)
    second = submit(cast, submitted)
    with refused("not your turn. Next: Team review"):
        sign_off(cast.reviewers[1], second)
    with refused("newer revision"):
        sign_off(cast.reviewers[2], first)


def test_the_next_reader_sees_the_comment_and_what_changed(cast, submitted, client_of):
    send_back(cast.second, submitted.revision, "Too rosy")
    save_worksheet(cast.lead, submitted, Worksheet.objects.get().save_count, outlook="negative")
    submit(cast, submitted)
    page = client_of(cast.second).get(reverse("committee:reviews", args=[submitted.pk])).text
    changes = page.partition('id="changes"')[2].partition("</section>")[0]
    assert "Too rosy" in page
    assert "since revision 1" in changes
    assert "Stable" in changes
    assert "Negative" in changes
