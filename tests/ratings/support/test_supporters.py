"""The supporter, from the worksheet to the report."""

from datetime import timedelta

from django.urls import reverse

from core import clock
from ratings.history.actions import record_default, record_earlier_rating
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.models import Reliance
from ratings.revisions.submission import why_not_submit
from ratings.support.actions import take_todays_grades
from reports.committee_paper.composing import committee_paper_html
from tests.support import versions
from tests.support.cast import started_rating
from tests.support.committee import accept, convene, propose, review, vote
from tests.support.reports import approve, run_due_jobs, stand_in_renderer
from tests.support.supporters import adopted_source, leaning, rated_issuer, standing_alone_at, supporter
from tests.support.worksheets import fill, filled_rating, submit, worksheet_of

PARENT = "虚构控股（集团）有限公司"


def entry_of(rating):
    return worksheet_of(rating).case["supporters"]["supporter"]


def refusal(rating):
    return why_not_submit(worksheet_of(rating).rating) or ""


def type_in(client, rating, **fields):
    sent = {f"supporters.supporter.{key}": value for key, value in fields.items()}
    sent["seen"] = worksheet_of(rating).save_count
    return client.post(reverse("worksheet:save", args=[rating.pk]), sent).json()["html"][
        "supporter.supporter"
    ]


def test_the_docs_table_is_adopted_and_takes_a_rating_to_its_report(cast, client_of):
    draft = versions.draft_of(cast, "pengyuan-corporate")
    versions.save_draft(
        cast.methodologist, draft, draft.sha256, adopted_source(draft.source), versions.REASON
    )
    versions.approve(cast, draft)
    parent, rating = rated_issuer(cast, PARENT, "AA"), started_rating(cast)
    fill(cast, rating, standing_alone_at("a+"))
    lead = client_of(cast.lead)
    type_in(lead, rating, name=PARENT, ability="财力雄厚", willingness="核心子公司")
    sent = {"judgments.willingness": "high", "seen": worksheet_of(rating).save_count}
    state = lead.post(reverse("worksheet:save", args=[rating.pk]), sent).json()
    assert "Lifted by the table +3" in state["html"]["supporter.supporter"]
    revision = submit(cast, rating)
    assert (revision.standalone_grade, revision.model_grade) == ("a+", "AA")
    assert Reliance.objects.values_list("supporter", "grade").get() == (parent.pk, "AA")
    for name in ("worksheet:revision", "committee:reviews"):
        assert "核心子公司" in client_of(cast.reviewers[1]).get(reverse(name, args=[rating.pk])).text
    assert lead.get(reverse("importing:export", args=[rating.pk])).status_code == 200
    assert "Capped by Supporter&#x27;s grade" in committee_paper_html(revision, "en")

    review(cast, rating)
    convene(cast, rating)
    voting = propose(cast, rating, [("Invented", 1, "Invented", "support")])
    screen = client_of(cast.chair).get(reverse("committee:decide", args=[rating.pk])).text
    assert f"lifts the issuer to AA+, above its supporter {PARENT} (AA)" in screen
    assert "财力雄厚" in screen
    vote(cast, voting)
    decision = rating.decisions.get()
    assert (decision.grade, decision.standalone_grade, decision.support_notches) == ("AA+", "a+", 3)
    accept(cast, rating)
    approve(cast, rating)
    with stand_in_renderer() as renderer:
        run_due_jobs()
    html = renderer.call_args.args[0].html
    assert all(words in html for words in (PARENT, "财力雄厚", "核心子公司", str(parent.standing.rated_on)))

    record_earlier_rating(cast.compliance, parent, clock.today(), "A")
    assert revision.frozen.reproduced
    assert entry_of(started_rating(cast, issuer=rating.issuer))["rated_grade"] == "A"


def test_a_grade_is_taken_by_exact_name_and_must_be_todays_at_submission(cast, client_of):
    parent, rating, lead = rated_issuer(cast, PARENT, "AA"), filled_rating(cast), client_of(cast.lead)
    assert "write its name exactly" in type_in(lead, rating, name="虚构控股集团股份有限公司")
    assert "issuer" not in entry_of(rating)
    assert "Assess the ability" in refusal(rating)
    assert "our rating of" in type_in(
        lead, rating, name="虚构控股(集团)有限公司", ability="甲", willingness="乙"
    )
    assert not refusal(rating)

    update_issuer(cast.lead, parent, name="虚构新名称有限公司")
    record_earlier_rating(cast.compliance, parent, clock.today() - timedelta(days=1), "A")
    assert "Take its present grade" in type_in(lead, rating, ability="丙")
    assert (entry_of(rating)["rated_grade"], "has changed" in refusal(rating)) == ("AA", True)
    lead.post(reverse("ratings:retake_supporters", args=[rating.pk]))
    assert (entry_of(rating)["rated_grade"], refusal(rating)) == ("A", "")

    record_default(cast.compliance, parent, clock.today(), "Invented")
    take_todays_grades(cast.lead, rating)
    assert entry_of(rating).keys() == {"name", "ability", "willingness", "issuer"}
    type_in(lead, rating, name=rating.issuer.name)
    assert "its own supporter" in refusal(rating)
    type_in(lead, rating, name="")
    assert "must be named" in refusal(rating)
    type_in(lead, rating, ability="", willingness="")
    assert "supporters" not in worksheet_of(rating).case


def test_a_case_cannot_claim_a_rating_that_the_agency_did_not_give(cast):
    unrated = create_issuer(cast.lead, name=PARENT)
    claimed = supporter(PARENT, issuer=99, rated_grade="AAA", rated_on="2025-01-01")
    case = leaning(standing_alone_at("a"), claimed, 2)
    rating = started_rating(cast, case=case)
    assert entry_of(rating) == supporter(PARENT, issuer=unrated.pk)
    fill(cast, rating, case)
    assert entry_of(rating) == supporter(PARENT, issuer=unrated.pk)
