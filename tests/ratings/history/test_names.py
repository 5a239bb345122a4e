"""Former names, pinyin initials and usual teams."""

from datetime import date
from importlib import import_module

import pytest
from django.apps import apps

from core.refusals import Refusal
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.issuers.pinyin import spellings
from ratings.issuers.search import matching_issuers
from ratings.models import Issuer
from ratings.team.conflicts import record_conflict


@pytest.mark.parametrize(
    ("name", "initials"),
    [
        ("重庆银行", "cqyh"),
        ("厦门重工", "xmzg"),
        ("长沙成长大厦", "csczds"),
        ("西藏农商行", "xznsh"),
        ("蚌埠六安亳州", "bblabz"),
        ("成都东莞番禺", "cddgpy"),
        ("ＴＣＬ（中国）3号", "tclzg3h"),
    ],
)
def test_initials(name, initials):
    assert initials in spellings(name)


def test_the_initials_of_a_legal_form_do_not_find_everyone(db):
    names = ["工商虚构有限公司", "虚构青山股份有限公司", "白云虚构有限责任公司"]
    Issuer.objects.bulk_create([Issuer(name=name) for name in names])
    Issuer.objects.create(name="改名有限公司", former_names="甘肃虚构厂")
    assert {one.name for one in matching_issuers("gs")} == {names[0], "改名有限公司"}
    assert [one.name for one in matching_issuers("xg")] == [names[1]]
    assert [one.name for one in matching_issuers("qsgf")] == [names[1]]


def test_a_renamed_issuer_keeps_its_name_and_is_found_by_both(cast, issuer, client_of):
    Issuer.objects.bulk_create([Issuer(name="虚构长沙银行")])
    update_issuer(cast.lead, issuer, name="虚构(重庆)股份有限公司")
    renamed = update_issuer(cast.lead, issuer, name="虚构（重庆）股份有限公司")
    assert renamed.former_name_list == ["虚构历史有限公司"]
    for words in ("虚构历史", "XGLS", "xg cq", "ｃｑｇｆ"):
        assert list(matching_issuers(words)) == [issuer]
    assert matching_issuers("csyh").get().name == "虚构长沙银行"
    client = client_of(cast.lead)
    assert "虚构历史有限公司" in client.get(issuer.get_absolute_url()).text
    assert f'label="{renamed.name} · xgcq"' in client.get("/issuers/names/", {"guarantor": "xgcq"}).text


def test_another_issuers_name_is_no_former_name(cast, issuer):
    other = create_issuer(cast.lead, name="虚构另一家有限公司", former_names=" 虚构旧名有限公司 \r\n\r\n")
    assert other.former_names == "虚构旧名有限公司"
    for taken in (other.name, other.former_names):
        with pytest.raises(Refusal, match="has or once had this name"):
            update_issuer(cast.lead, issuer, former_names=taken)


def test_the_usual_team_is_offered_without_those_who_may_not_serve(cast, issuer, client_of):
    head = client_of(cast.head)
    typed = {"lead": cast.second.pk, "members": [cast.outsider.pk], "methodology": "pengyuan-leasing"}
    assert head.post(f"/issuers/{issuer.pk}/team/", typed).status_code == 302

    def offered():
        initial = head.get("/ratings/start/", {"issuer": issuer.pk}).context["form"].initial
        return initial["lead"], initial["team"], initial["version"].key

    assert offered() == (cast.second, [cast.second, cast.outsider], "pengyuan-leasing")
    record_conflict(cast.compliance, cast.second, issuer, "office", "Invented")
    assert offered() == (cast.outsider, [cast.outsider], "pengyuan-leasing")


def test_the_upgrade_recalls_former_names_from_the_trail(cast, issuer):
    record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), "AA")
    update_issuer(cast.lead, issuer, name="虚构新名有限公司")
    Issuer.objects.update(former_names="", initials="")
    import_module("ratings.migrations.0011_fill_history_in_force").recall_names(apps, None)
    assert matching_issuers("xgls").get().former_names == "虚构历史有限公司"
