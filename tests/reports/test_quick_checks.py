"""The Report tab's shortcuts say what the long way says."""

from dataclasses import replace
from unittest import mock

from django.utils import translation

from accounts.models import Agency, User
from ratings.models import HistoryLine
from ratings.write_up.documents.plain import plain_document
from reports.document import characters
from reports.document.composing import unprintable_in
from reports.drafting.checks import mismatches
from reports.drafting.previews import draft_edition
from tests.support.committee import accepted_rating
from tests.support.reports import align

RARE = [chr(0x20000 + n) for n in range(9)]


def test_a_clean_report_is_not_composed(cast):
    with mock.patch.object(characters, "unprintable_in") as composing:
        assert characters.unprintable_warnings(draft_edition(accepted_rating(cast))) == []
    composing.assert_not_called()


def test_a_rare_character_is_found_wherever_it_was_typed(cast):
    rating = accepted_rating(cast, overrides=[("Lawsuit", -1, f"A claim by {RARE[0]}")])
    align(cast, rating, text={"opinion": f"与{RARE[1]}公司合作。"})
    User.objects.filter(id=cast.lead.pk).update(name=f"张{RARE[2]}")
    Agency.objects.update(name_zh=f"{RARE[3]}评级")
    bonds = [{"bond": 0, "name": f"{RARE[4]}债", "grade": "AA"}]
    line = {"id": 10**6, "created_at": rating.started_at, "on": "2020-01-01", "kind": "assigned"}
    HistoryLine.objects.create(issuer=rating.issuer, grade="AA", bonds=bonds, **line)
    edition = draft_edition(rating)
    rating.occasion = f"{RARE[5]}违约"
    edition.content.frozen_names["name"] += RARE[6]
    edition.wording.substitutes = dict.fromkeys(RARE, "某")
    assert characters.unprintable_warnings(edition) == []
    for rare in RARE[:7]:
        edition.wording.substitutes = {other: "某" for other in RARE if other != rare}
        found = characters.unprintable_warnings(edition)
        assert [one.character for one in found] == [rare]
        assert found == unprintable_in(edition)


def test_a_methodologys_escapes_count_as_its_characters():
    assert {RARE[0], RARE[1], "评"} <= characters._characters_of(f'title: "评\\U00020000{RARE[1]}"')


def test_remembered_mismatches_follow_the_text_the_figures_the_decision_and_the_language(cast):
    rating = accepted_rating(cast)

    def said(words, change=lambda edition: None):
        chapter = {
            "key": "opinion",
            "title": {"zh": "观点", "en": "Opinion"},
            "document": plain_document(words),
        }
        edition = replace(draft_edition(rating), chapters=[chapter])
        change(edition)
        return [found.message for found in mismatches(edition)]

    assert said(f"主体信用等级为{rating.revision.model_grade}。") == []
    [english] = said("主体信用等级为CC。")
    with translation.override("zh-hans"):
        assert said("主体信用等级为CC。") not in ([], [english])
    assert said("主体信用等级为CC。", lambda edition: setattr(edition.decision, "grade", "CC")) == []
    cash = "2025年末，公司货币资金为0.01亿元。"
    before = said(cash)
    assert before
    assert said(cash, lambda edition: edition.content.case["statements"]["2025"].update(cash="7")) != before
