"""Live parts follow the worksheet until submission, and then stay."""

from unittest import mock

import pytest
from django.urls import reverse

from compliance.verification.checks import problems
from core.refusals import Forbidden, Refusal
from ratings.exhibits.facts import Facts
from ratings.exhibits.peers.choosing import add_peer, remove_peer
from ratings.exhibits.standard import standard_exhibit
from ratings.history.actions import withdraw_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Issuer, Revision
from ratings.revisions.submission import why_not_submit
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, node, paragraph
from ratings.write_up.live import live_parts
from tests.support.cast import started_rating
from tests.support.committee import accept, decide, review, reviewed_rating
from tests.support.reports import issue, issued_rating
from tests.support.worksheets import fill, filled_rating, submit, submitted_rating, worksheet_of


def live(line, period=""):
    return {"line": line, "period": period, "show": "value", "language": "zh"}


def test_a_revision_keeps_its_ratios_whatever_later_formulas_give(cast):
    rating = submitted_rating(cast)
    revision = Revision.objects.get(rating=rating)
    with mock.patch("ratings.exhibits.facts.Derivation", side_effect=AssertionError):
        assert live_parts(rating, revision).text(live("liabilities_to_assets", "2025")) == "58.00%"


def test_a_live_grade_and_tie_out_follow_the_decision(cast):
    rating = reviewed_rating(cast)
    recommended = rating.revision.recommended_grade
    decision = decide(cast, rating, [("Invented", -1, "An invented reason")])
    text = doc(paragraph(f"公司主体信用等级为{recommended}。"))
    before, after = live_parts(rating, rating.revision), live_parts(rating, rating.revision, decision)
    assert (before.text(live("grade.final")), before.findings(text)) == (recommended, [])
    assert after.text(live("grade.final")) == decision.grade != recommended
    assert f"decided on {decision.grade}" in after.findings(text)[0].message


@pytest.mark.parametrize(
    "block", [paragraph(node("live", **live("goodwill", "2025"))), exhibit(node("standard", name="peers"))]
)
def test_a_live_part_with_nothing_to_show_stops_submission(cast, block):
    rating = filled_rating(cast)
    write_chapter(cast.lead, rating, "financial", doc(block))
    assert "remove it" in why_not_submit(rating)


def test_peers_are_issued_ratings_frozen_with_the_revision_and_carried_on(cast):
    peer, unissued = issued_rating(cast), filled_rating(cast)
    rating = started_rating(cast, issuer=create_issuer(cast.lead, name="虚构的受评主体"))
    fill(cast, rating)
    for issuer in (unissued.issuer, rating.issuer):
        with pytest.raises(Refusal, match="another issuer with an outstanding rating"):
            add_peer(cast.lead, rating, issuer.pk)
    with pytest.raises(Forbidden):
        add_peer(cast.reviewers[1], rating, peer.issuer_id)
    add_peer(cast.lead, rating, peer.issuer_id)
    add_peer(cast.lead, rating, peer.issuer_id)
    revision = submit(cast, rating)
    with pytest.raises(Refusal):
        remove_peer(cast.lead, rating, peer.issuer_id)
    Issuer.objects.filter(pk=peer.issuer_id).update(name="虚构的新名称")
    _own, row = standard_exhibit(Facts.of(rating, revision), "peers").rows
    assert (row.label, *row.cells[:3]) == ("虚构1号有限公司", peer.standing.grade, "2025", "10,000")
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    issue(cast, rating)
    assert list(problems()) == []
    [carried] = worksheet_of(started_rating(cast, issuer=rating.issuer)).peers
    assert carried["name"]["zh"] == "虚构的新名称"


def test_the_list_of_peers_names_no_unissued_rating(cast, client_of):
    peer, _unissued, rating = issued_rating(cast), submitted_rating(cast), filled_rating(cast)
    listed = client_of(cast.lead).get(reverse("exhibits:peers", args=[rating.pk])).json()["peers"]
    assert [each["id"] for each in listed] == [peer.issuer_id]


def test_a_peer_whose_rating_was_withdrawn_stops_submission(cast):
    peer, rating = issued_rating(cast), filled_rating(cast)
    add_peer(cast.lead, rating, peer.issuer_id)
    assert why_not_submit(rating) is None
    withdraw_rating(cast.compliance, peer.issuer, "debt_gone", "Invented")
    assert "has a different rating today" in why_not_submit(rating)
