"""No second committee for a better grade: beside the first, after it, or under another name."""

from datetime import timedelta

import pytest
from django.urls import reverse

from compliance.independence.exceptions import DUPLICATES, LOOK_ALIKES
from core import clock
from ratings.assignments.actions import abandon_rating, start_rating
from ratings.assignments.starting import consent_to_restart, why_not_start
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.issuers.identity import link_records
from ratings.models import Issuer, Rating
from tests.support.cast import started_rating
from tests.support.committee import convene, decided_rating, reviewed_rating
from tests.support.refusals import refused
from tests.support.reports import issued_rating

ASK = "You cannot start a rating of this issuer. Ask the department head or compliance."
NAME, CODE, OTHER_CODE = "虚构（集团）建设股份有限公司", "91110000600037341L", "91350100M000100Y43"


def test_a_decided_issuer_gets_no_second_rating_and_the_analyst_learns_nothing(cast, client_of):
    rating, client = decided_rating(cast), client_of(cast.outsider)
    url = f"/ratings/start/?issuer={rating.issuer_id}"
    for page in (client.get(url, follow=True), client.post(url, {"version": rating.version_id})):
        assert ASK in page.text
        assert rating.get_absolute_url() not in page.text
    with refused("already in progress"):
        start_rating(cast.head, rating.issuer, rating.version, lead=cast.outsider)
    assert Rating.objects.count() == 1


def test_an_issuer_has_one_surveillance_at_a_time_of_either_kind(cast):
    first = issued_rating(cast)
    started_rating(cast, issuer=first.issuer)
    for occasion in ("", "An invented event"):
        with refused(ASK):
            start_rating(cast.outsider, first.issuer, first.version, occasion=occasion)


def test_starting_again_after_a_decision_needs_consent_and_the_committee_sees_it(cast, client_of):
    first = decided_rating(cast, overrides=[("Doubt", -2, "Invented")])
    with refused("only compliance"):
        abandon_rating(cast.head, first, "The client dislikes it")
    abandon_rating(cast.compliance, first, "The engagement was cancelled")
    assert why_not_start(cast.lead, first.issuer) == why_not_start(cast.outsider, first.issuer) == ASK
    assert "consent" in why_not_start(cast.head, first.issuer)
    with clock.travel_to(clock.now() + timedelta(days=175)):
        assert why_not_start(cast.outsider, first.issuer) == ASK
    with clock.travel_to(clock.now() + timedelta(days=185)):
        assert why_not_start(cast.outsider, first.issuer) is None
    with refused("needs the role"):
        consent_to_restart(cast.head, first, "I want it")
    client_of(cast.compliance).post(
        reverse("compliance:consent", args=[first.pk]), {"reason": "A new client"}
    )
    second = reviewed_rating(cast, issuer=first.issuer)
    convene(cast, second)
    screen = client_of(cast.members[1]).get(reverse("committee:decide", args=[second.pk])).text
    assert "discontinued" in screen.lower()
    assert f">{first.decisions.get().grade}<" in screen


def test_a_rating_that_was_never_decided_needs_no_consent(cast):
    first = started_rating(cast)
    abandon_rating(cast.lead, first, "Wrong methodology")
    assert why_not_start(cast.outsider, first.issuer) is None


@pytest.mark.parametrize(
    "fields",
    [
        {"name": "虚构(集团)建设股份有限公司"},
        {"name": "虚构 集团 建设\u200b有限公司。", "credit_code": OTHER_CODE},
        {"name": "虚构别名", "name_en": "INVENTED BUILDING CO LTD"},
    ],
)
def test_a_company_gets_no_second_record(cast, fields):
    create_issuer(cast.lead, name=NAME, name_en="Invented Building Co., Ltd.")
    with refused("This looks like the issuer"):
        create_issuer(cast.outsider, **fields)
    unrelated = create_issuer(cast.outsider, name="虚构无关有限公司")
    with refused("This looks like the issuer"):
        update_issuer(cast.outsider, unrelated, **fields)


def test_a_note_after_the_legal_form_does_not_hide_it(cast):
    create_issuer(cast.lead, name="栖梧投资有限公司（虚构）")
    with refused("This looks like the issuer"):
        create_issuer(cast.outsider, name="栖梧投资股份有限公司(虚构)")


def test_a_former_name_or_code_is_not_free_for_a_new_record(cast):
    issuer = create_issuer(cast.lead, name=NAME, credit_code=CODE)
    update_issuer(cast.lead, issuer, name="虚构弃用", credit_code="")
    for fields in ({"name": NAME}, {"name": "虚构全新", "credit_code": CODE}):
        with refused("once had this name or code"):
            create_issuer(cast.outsider, **fields)


def test_two_credit_codes_tell_like_names_apart_while_both_stand(cast):
    create_issuer(cast.lead, name=NAME, credit_code=CODE)
    other = create_issuer(cast.outsider, name="虚构集团建设有限公司", credit_code=OTHER_CODE)
    with refused("This looks like the issuer"):
        update_issuer(cast.outsider, other, credit_code="")


def test_a_short_name_goes_to_compliance_who_links_the_records(cast, client_of):
    first = started_rating(cast, issuer=create_issuer(cast.lead, name=NAME))
    second = start_rating(cast.outsider, create_issuer(cast.outsider, name="虚构建设"), first.version)
    assert list(LOOK_ALIKES.open_rows()) == [second]
    assert not DUPLICATES.open_rows()
    client_of(cast.compliance).post(
        LOOK_ALIKES.describe(second).url, {"other": NAME, "reason": "One licence"}
    )
    assert (list(LOOK_ALIKES.open_rows()), set(DUPLICATES.open_rows())) == ([], {first, second})
    abandon_rating(cast.compliance, second, "A duplicate")
    assert not DUPLICATES.open_rows()
    assert why_not_start(cast.outsider, Issuer.objects.get(name="虚构建设")) == ASK
    link_records(cast.compliance, first.issuer, None, "Two companies after all")
    assert why_not_start(cast.outsider, Issuer.objects.get(name="虚构建设")) is None


def test_a_second_record_does_not_shed_the_companys_grade(cast):
    rated, second = issued_rating(cast).issuer, create_issuer(cast.lead, name="Invented alias")
    link_records(cast.compliance, second, rated, "One licence")
    assert "Start from that record" in why_not_start(cast.lead, second)
    assert why_not_start(cast.lead, rated) is None


def test_compliance_may_add_a_namesake_and_is_reminded_when_it_is_rated(cast):
    create_issuer(cast.lead, name=NAME)
    rating = started_rating(cast, issuer=create_issuer(cast.compliance, name="虚构集团建设有限公司"))
    assert list(LOOK_ALIKES.open_rows()) == [rating]
