from datetime import date
from hashlib import sha256

from compliance.disclosure.marking import keep_items_private, publish_issuers
from core.models import AuditEntry
from ratings.issuers.actions import create_issuer, save_bond
from tests.support.api import caller, earlier_report, faults, problem
from tests.support.cast import started_rating
from tests.support.disclosure import bond_with, entry, issuer_with
from tests.support.reports import correct, issued_rating

LISTS = ("/issuers", "/bonds", "/ratings", "/reports", "/earlier-reports", "/changes")


def test_an_issued_rating_is_hidden_even_from_compliance_until_it_is_marked(cast):
    issuer = create_issuer(cast.lead, name="虚构造纸有限公司")
    bond = save_bond(
        cast.lead, issuer, name="26虚构01", code="X1", coupon="3.10", matures_on=date(2099, 1, 1)
    )
    rating, api = issued_rating(cast, issuer=issuer, bonds=[bond]), caller(cast.compliance)
    report, standing = rating.reports.get(), rating.issuer.standing
    singles = [f"/issuers/{issuer.pk}", f"/issuers/{issuer.pk}/history", f"/bonds/{bond.pk}"]
    singles += [f"/ratings/{rating.pk}", f"/reports/{report.pk}", f"/reports/{report.pk}/pdf"]
    assert [api.read(path)["results"] for path in LISTS] == [[]] * len(LISTS)
    assert {api.get(path).content for path in singles} == {api.get("/ratings/999999").content}

    publish_issuers(cast.compliance, [issuer.pk])
    shown = api.read(f"/ratings/{rating.pk}")
    assert (shown["grade"], shown["methodology"]) == (standing.grade, "pengyuan-corporate")
    assert (shown["reports"], shown["bonds"]) == ([report.pk], [{"bond": bond.pk, "grade": standing.grade}])
    assert api.read(singles[0])["current"]["valid_until"] == str(report.valid_until)
    assert [one["coupon"] for one in api.read("/bonds", code="X1")["results"]] == ["3.10"]
    [listed] = api.read("/reports", number=report.number)["results"]
    pdf = api.get(singles[-1])
    assert (pdf["Content-Type"], sha256(pdf.getvalue()).hexdigest()) == ("application/pdf", listed["sha256"])
    logged = AuditEntry.objects.last()
    assert (logged.event, logged.actor, logged.rating_id) == ("file.downloaded", cast.compliance, rating.pk)

    correction, next_rating = correct(cast, rating), started_rating(cast, issuer=issuer)
    assert api.read(f"/reports/{report.pk}")["superseded_by"] is None
    for path in (f"/reports/{correction.pk}/pdf", f"/ratings/{next_rating.pk}"):
        assert problem(caller(cast.lead).get(path)) == (404, "not_found")


def test_a_history_is_paged_in_order_of_date(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2022: "AA", 2023: "AA+"})
    issuer_with(cast, issuer.name, {2020: "BBB", 2021: "A"})
    publish_issuers(cast.compliance, [issuer.pk])
    api, path = caller(cast.lead), f"/issuers/{issuer.pk}/history"
    first = api.read(path, limit=2)
    second = api.client.get(first["next"]).json()
    assert [one["grade"] for one in first["results"] + second["results"]] == ["BBB", "A", "AA", "AA+"]
    assert second["next"] is None
    keep_items_private(cast.compliance, issuer, [entry(issuer, 2021)], "内部原因")
    assert list(faults(api.client.get(first["next"]))) == ["after"]
    assert api.client.get(first["next"]).content == api.get(path, after=999999).content


def test_a_private_grade_leaves_no_trace_in_the_history(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA", 2021: "BBB", 2022: "AA", 2023: "withdrawn"})
    attached, api = earlier_report(cast, issuer), caller(cast.lead)
    publish_issuers(cast.compliance, [issuer.pk])
    keep_items_private(cast.compliance, issuer, [entry(issuer, 2021)], "内部原因")
    history = api.read(f"/issuers/{issuer.pk}/history")["results"]
    assert [(one["kind"], one["move"]) for one in history] == [
        ("assigned", 0),
        ("affirmed", 0),
        ("withdrawn", 0),
    ]
    everything = "".join(api.get(path).text for path in LISTS)
    assert [word for word in ("BBB", "2021", "内部") if f'"{word}' in everything] == []
    assert api.get(f"/earlier-reports/{attached.pk}/pdf").getvalue().startswith(b"%PDF")


def test_pages_lose_and_repeat_nothing_while_rows_go(cast, django_assert_max_num_queries):
    issuers = [issuer_with(cast, f"虚构{name}公司", {2020: "AA"}) for name in "甲乙丙丁戊己庚辛壬癸"]
    bonds = [bond_with(cast, issuer, "虚构债", {2021: "AA"}) for issuer in issuers]
    publish_issuers(cast.compliance, [issuer.pk for issuer in issuers])
    api = caller(cast.head)
    for path in LISTS[:-1]:
        with django_assert_max_num_queries(12):
            api.read(path)
    first = api.read("/issuers", limit=6)
    keep_items_private(cast.compliance, issuers[0], [entry(issuers[0], 2020)], "Invented")
    second = api.client.get(first["next"]).json()
    assert [one["id"] for one in first["results"] + second["results"]] == [one.pk for one in issuers]
    assert second["next"] is None
    assert [one["id"] for one in api.read("/bonds", issuer=issuers[3].pk)["results"]] == [bonds[3].pk]
    assert [one["name"] for one in api.read("/issuers", q="xgygs")["results"]] == ["虚构乙公司"]
    assert api.read("/issuers", q="甲")["results"] == api.read("/bonds", code="\0")["results"] == []
    assert faults(api.get("/issuers", limit=201, after=-1)) == {
        "limit": "It must be at most 200.",
        "after": "It must be at least 0.",
    }
