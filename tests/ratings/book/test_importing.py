import json
from datetime import date

import pytest

from core.models import AuditEntry
from core.refusals import Forbidden, Refusal
from ratings.book import storing
from ratings.book.storing import store_plan
from ratings.history.voiding import void_entry, void_import
from ratings.issuers.actions import create_issuer
from ratings.models import Bond, BookImport, HistoryEvent, Issuer
from tests.support.book import CLOUD, CODE, HILL, RATINGS, RIVER, bring, entries_of, faults_of, plan_of
from tests.support.history import actions_of
from tests.support.reports import issued_rating

HEADER = "公司名称,评级日期,主体级别\n"
BONDS = f"""发行人,债券简称,债券代码,起息日期,到期日期,发行总额(万元),票面利率,全额担保人,实际兑付日期
{HILL},20青山债,2080001.IB,2020-07-01,2027-07-01,"75,000",4.25%,{RIVER},
{HILL},20青山CP001,042000001.IB,2020-08-01,2021-08-01,20000,3.1,,2021-08-01
"""
BOND_GRADES = (
    "债券代码,评级日期,债项级别\n2080001.IB,2021-06-01,AA+\n2080001,2020-06-20,AA\n42000001,2020-07-20,A-1\n"
)


def store(cast, plan):
    return store_plan(cast.compliance, plan, lambda percent: None)


def test_history_comes_in_any_order_and_a_repeat_adds_nothing(cast):
    stops = f"公司名称,终止日期,终止原因\n{HILL},2021-01-05,发行人不配合\n"
    assert bring(cast, stops, RATINGS) == {"issuers": 2, "ratings": 3, "withdrawals": 1}
    river, hill = Issuer.objects.get(name=RIVER), Issuer.objects.get(name=HILL)
    assert actions_of(river) == [("AA", "assigned", 0), ("AA+", "upgraded", 1)]
    assert (hill.standing.status, hill.history.last().detail) == ("withdrawn", "发行人不配合")
    assert not HistoryEvent.objects.filter(book_import=None).exists()
    assert bring(cast, RATINGS.replace("（集团）", "(集团)"), stops) == {}
    assert BookImport.objects.count() == 1


def test_one_fault_stores_nothing(cast):
    with pytest.raises(Refusal, match="nothing was stored"):
        store(cast, plan_of(f"{RATINGS}{CLOUD},2020-01-01,AAA+,\n"))
    assert not Issuer.objects.exists()


def test_only_compliance_imports(cast):
    with pytest.raises(Forbidden):
        store_plan(cast.lead, plan_of(RATINGS), lambda percent: None)


def test_only_our_agencys_rows_are_taken(cast):
    text = (
        f"公司名称,发布日期,信用评级,评估机构\n{HILL},2020-01-01,AA,甲评级\n{CLOUD},2020-01-01,AAA-,乙评级\n"
    )
    assert list(plan_of(text).findings.unanswered[0].options) == ["甲评级", "乙评级"]
    assert plan_of(text, agencies=["丙评级"]).findings.stop_the_import
    plan = plan_of(text, agencies=["甲评级"])
    assert (entries_of(plan), +plan.skipped) == ([(HILL, "2020-01-01", "AA", "", "")], {"other_agency": 1})
    assert len(entries_of(plan_of(text.replace("甲评级", "虚构评级公司")))) == 1


def test_a_markets_defaults_count_once_a_day_and_only_for_issuers_that_we_rated(cast):
    rows = [(HILL, "2021-03-01"), (HILL, "2021-03-01"), (HILL, "2019-01-01"), (CLOUD, "2021-03-01")]
    defaults = "代码,名称,发生日期,发行人,到期日期,累计百元兑付利息\n" + "".join(
        f"10{index}.SZ,虚构债{index},{day},{name},2025-01-01,7\n" for index, (name, day) in enumerate(rows)
    )
    plan = plan_of(defaults, RATINGS)
    assert (+plan.skipped, plan.repeats) == ({"never_rated": 2}, 1)
    assert +store(cast, plan) == {"issuers": 2, "ratings": 3, "defaults": 1}
    assert Issuer.objects.get(name=HILL).standing.defaulted_on == date(2021, 3, 1)


def test_a_like_name_is_asked_about(cast):
    hill = create_issuer(cast.compliance, name="虚构青山有限责任公司")
    (question,) = plan_of(RATINGS).findings.unanswered
    assert (question.remark.place, list(question.options)) == ("a [A3]", [hill.name, "new"])
    assert plan_of(RATINGS, issuers={HILL: "new"}).additions["issuers"] == 2
    assert bring(cast, RATINGS, issuers={HILL: hill.name})["issuers"] == 1
    assert actions_of(hill) == [("A+", "assigned", 0)]


def test_a_code_joins_a_companys_names_and_former_names_match(cast):
    coded = f"公司名称,信用代码,评级日期,级别\n虚构旧名有限公司,{CODE},2015-01-01,A\n"
    coded += f"{CLOUD},{CODE},2019-01-01,AA\n"
    assert bring(cast, coded, f"公司名称,曾用名\n{CLOUD},虚构水泥厂\n") == {"issuers": 1, "ratings": 2}
    issuer = Issuer.objects.get()
    assert (issuer.name, set(issuer.former_name_list)) == (CLOUD, {"虚构旧名有限公司", "虚构水泥厂"})
    assert bring(cast, HEADER + "虚构水泥厂,2012-01-01,BBB\n") == {"ratings": 1}
    mistyped = f"公司名称,信用代码\n{HILL},{CODE[:-1]}4\n"
    assert "check digit" in faults_of(plan_of(mistyped))["a [B2]"]


def test_blanks_are_filled_and_nothing_is_replaced(cast):
    issuer = create_issuer(cast.compliance, name=HILL, industry="水泥")
    plan = plan_of(f"公司名称,信用代码,行业,省份\n{HILL},{CODE},建材,福建\n")
    assert [note.place for note in plan.findings.notes] == ["a [C2]"]
    store(cast, plan)
    issuer.refresh_from_db()
    assert (issuer.credit_code, issuer.industry, issuer.region) == (CODE, "水泥", "福建")


def test_the_latest_row_gives_the_team_and_methodology(cast):
    text = f"""公司名称,评级日期,级别,项目负责人,分析师1,分析师2,评级方法
{HILL},2015-01-01,A,已离职,,,
{HILL},2020-01-01,AA,Invented lead,second,outsider,工商企业通用评级方法
"""
    assert bring(cast, text)["teams"] == 1
    team = Issuer.objects.get().usual_team
    assert (team.lead, team.methodology) == (cast.lead, "pengyuan-corporate")
    assert set(team.members.all()) == {cast.second, cast.outsider}
    assert set(json.loads(AuditEntry.objects.get(event="issuer.usual_team").after)) == {
        "lead",
        "team",
        "methodology",
    }
    assert bring(cast, text) == {}
    wrong = f"公司名称,项目负责人,项目组,评级方法\n{CLOUD},compliance,无此人,无此方法\n"
    assert list(faults_of(plan_of(wrong))) == ["a [B2]", "a [C2]", "a [D2]"]


def test_a_later_import_fills_only_the_blanks_of_a_team(cast):
    bring(cast, f"公司名称,项目负责人\n{HILL},lead\n")
    rows = "".join(f"{name},second,pengyuan-corporate\n" for name in (HILL, CLOUD))
    assert bring(cast, "公司名称,项目负责人,评级方法\n" + rows)["teams"] == 2
    teams = Issuer.objects.order_by("id").values_list("usual_team__lead__username", "usual_team__methodology")
    assert list(teams) == [("lead", "pengyuan-corporate"), ("second", "pengyuan-corporate")]


def test_bonds_come_with_their_grades_and_ends(cast):
    assert bring(cast, BOND_GRADES, BONDS, RATINGS) == {
        "issuers": 2,
        "ratings": 3,
        "bonds": 2,
        "bond_entries": 4,
    }
    columns = ("term", "issue_amount", "coupon", "guarantor__name", "grade", "status")
    assert list(Bond.objects.values_list(*columns)) == [
        ("short", "2", "3.1", None, "A-1", "repaid"),
        ("long", "7.5", "4.25", RIVER, "AA+", "outstanding"),
    ]
    assert bring(cast, BONDS, BOND_GRADES) == {}
    assert bring(cast, f"发行人,债券代码,违约日期\n{HILL},2080001.IB,2022-07-01\n") == {
        "defaults": 1,
        "bond_entries": 1,
    }


@pytest.mark.parametrize(
    ("old", "new", "cell"),
    [
        ("4.25%", "0.0425", "G2"),
        ("2027-07-01", "", "E2"),
        ("2027-07-01", "2019-07-01", "E2"),
        ("2080001.IB", "2.08E+06", "C2"),
        (RIVER, HILL, "H2"),
        (RIVER, CLOUD, "H2"),
    ],
)
def test_a_bonds_faulty_cell_is_named(cast, old, new, cell):
    assert list(faults_of(plan_of(BONDS.replace(old, new), RATINGS))) == [f"a [{cell}]"]


def test_an_amount_without_a_unit_is_asked(cast):
    bare = BONDS.replace("(万元)", "")
    assert [one.topic for one in plan_of(bare, RATINGS).findings.unanswered] == ["unit"]
    bring(cast, bare, RATINGS, unit="千元")
    assert sorted(Bond.objects.values_list("issue_amount", flat=True)) == ["0.2", "0.75"]


def test_an_issuers_and_a_bonds_grade_may_have_dates_of_their_own(cast):
    header = "发行人,债券简称,到期日期,主体评级,主体评级日期,债项评级,债项评级日期\n"
    bring(cast, f"{header}{HILL},20青山债,2027-07-01,AA,2021-06-01,AAA,2020-06-20\n")
    assert (Issuer.objects.get().standing.rated_on, Bond.objects.get().graded_on) == (
        date(2021, 6, 1),
        date(2020, 6, 20),
    )


def test_the_last_grade_beside_a_withdrawal_is_no_rating(cast):
    text = f"公司名称,日期,级别,评级行动\n{HILL},2020-01-01,AA,首次\n{HILL},2021-01-01,AA,终止评级\n"
    assert [entry[2] for entry in entries_of(plan_of(text))] == ["AA", "withdrawn"]


def test_an_import_cannot_override_a_committee(cast):
    issuer = issued_rating(cast).issuer
    standing = issuer.standing
    assert faults_of(plan_of(f"{HEADER}{issuer.name},{standing.rated_on},C\n")).keys() == {"a [B2]"}
    assert bring(cast, f"{HEADER}{issuer.name},2015-01-01,C\n") == {"ratings": 1}
    assert Issuer.objects.get(id=issuer.pk).standing.grade == standing.grade


def test_a_voided_entry_stays_out_and_a_voided_import_can_return(cast):
    bring(cast, RATINGS)
    void_entry(cast.compliance, HistoryEvent.objects.get(grade="A+"), "Mistyped")
    assert +plan_of(RATINGS).skipped == {"voided": 1}
    void_import(cast.compliance, BookImport.objects.get(), "The wrong file")
    assert bring(cast, RATINGS) == {"ratings": 2}


def test_an_interrupted_import_is_finished_by_running_it_again(cast, monkeypatch):
    monkeypatch.setattr(storing, "ROWS_AT_ONCE", 1)
    monkeypatch.setattr(storing, "PAUSE_SECONDS", 0)

    def stop_after_some_history(percent):
        if HistoryEvent.objects.exists():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        store_plan(cast.compliance, plan_of(RATINGS, BONDS), stop_after_some_history)
    assert 0 < HistoryEvent.objects.count() < 3
    bring(cast, RATINGS, BONDS)
    assert (Issuer.objects.count(), Bond.objects.count(), BookImport.objects.get().events.count()) == (
        2,
        2,
        3,
    )


def test_two_imports_at_once_add_nothing_twice(cast):
    for files in ([RATINGS], [BONDS]):
        first, second = plan_of(*files), plan_of(*files)
        store(cast, first)
        with pytest.raises(Refusal, match="Run it again"):
            store(cast, second)
    assert (Issuer.objects.count(), Bond.objects.count(), HistoryEvent.objects.count()) == (2, 2, 3)
