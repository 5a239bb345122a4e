import re
from datetime import date
from io import BytesIO

import pytest
from django.core import mail
from django.urls import reverse
from openpyxl import load_workbook

from accounts.models import User
from core.jobs import run_due_jobs
from core.models import Job
from ratings.models import BookImport, HistoryLine, Issuer
from tests.support.book import CLOUD, HILL, RATINGS, read_here, uploads

STAFF = """用户名,姓名,角色,邮箱,从业起始日期
jia,虚构甲,分析师、审核人,jia@example.com,2012/7/1
yi,虚构 乙,Committee member; head,,
"""


@pytest.fixture(autouse=True)
def _no_child():
    with read_here():
        yield


class Visit:
    def __init__(self, client, name):
        self.client, self.url = client, reverse(name)

    def upload(self, *files, **more):
        return self._post({"upload": "", "files": uploads(*files), **more})

    def press(self, button, **answers):
        return self._post({button: "", **self.hidden, **answers})

    def _post(self, data):
        answer = self.client.post(self.url, data, follow=True)
        if "shown" in answer.context:
            self.hidden = {"draft": answer.context["draft"].pk, "shown": answer.context["shown"]}
        return answer


@pytest.fixture
def book(cast, client_of):
    return Visit(client_of(cast.compliance), "book:import")


@pytest.fixture
def staff(cast, client_of):
    return Visit(client_of(cast.administrator), "book:staff")


def test_the_preview_stores_nothing_and_a_double_click_makes_one_job(book):
    assert "What will be added" in book.upload(RATINGS).text
    assert not Issuer.objects.exists()
    book.press("import")
    assert "<progress" in book.press("import").text
    assert "An import is under way" in book.press("discard").text
    assert Job.objects.filter(kind="import_book").count() == 1
    run_due_jobs()
    assert HistoryLine.objects.count() == 3
    assert "Your last import is complete" in book.client.get(book.url).text


def test_a_changed_answer_is_shown_before_it_is_imported(book):
    book.upload(RATINGS)
    answer = {"column:a [D1] 评级展望": "ignore"}
    assert "Your answers changed the preview" in book.press("import", **answer).text
    book.press("import", **answer)
    run_due_jobs()
    assert set(HistoryLine.objects.values_list("outlook", flat=True)) == {""}


def test_faults_are_listed_and_downloaded_and_answers_outlast_the_mending(book):
    faulty = RATINGS.replace("公司名称", "客户") + f"{CLOUD},2020-01-01,<b>AA,\n"
    book.upload(faulty)
    page = book.press("update", **{"column:a [A1] 客户": "issuer"}).text
    assert "a [C5]" in page
    assert "&lt;b&gt;AA" in page
    listed = load_workbook(BytesIO(book.client.get(book.url + "?findings").getvalue()))
    assert listed.active["A2"].value == "a [C5]"
    book.press("import")
    run_due_jobs()
    assert not Issuer.objects.exists()
    assert "What will be added" in book.upload(faulty.replace("<b>", ""), mended="").text


def test_one_button_says_that_the_names_left_blank_are_other_companies(book):
    names = [f"虚构{place}山{form}有限公司" for place in "东西南" for form in ("集团", "股份")]
    rows = "".join(f"{name},202{year}-01-01,AA\n" for year, name in enumerate(names))
    page = book.upload("公司名称,评级日期,主体级别\n" + rows)
    assert 'name="rest_differ"' in page.text
    answers = {field: "" for _question, field, _answer in page.context["questions"]}
    answers["issuer:虚构东山集团有限公司"] = "虚构东山股份有限公司"
    page = book.press("rest_differ", **answers)
    assert not page.context["findings"].stop_the_import
    assert page.context["outcome"]["added"][0] == ("Issuers", 5)


def test_a_name_is_no_longer_asked_about_once_its_like_has_left_the_files(book):
    book.upload(RATINGS + "虚构青山集团有限公司,2019-01-01,AA,\n")
    assert book.press("update", **{"issuer:虚构青山集团有限公司": "new"}).context["questions"]
    mended = RATINGS.replace(HILL, "虚构青山集团有限公司")
    assert book.upload(mended, mended="").context["questions"] == []


def test_later_defaults_do_not_crowd_the_grades_out_of_the_examples(book):
    defaults = "公司名称,违约日期\n" + "".join(f"{HILL},2022-01-{day}\n" for day in range(10, 20))
    examples = book.upload(RATINGS, defaults).context["examples"]
    assert [event.grade for event in examples] == ["AA+", "AA", "A+", *[""] * 5]


def test_compliance_voids_a_past_import(book):
    book.upload(RATINGS)
    book.press("import")
    run_due_jobs()
    url = reverse("book:void", args=[BookImport.objects.get().pk])
    assert url in book.client.get(book.url).text
    assert book.client.post(url, {"reason": ""}).context["form"].errors
    page = book.client.post(url, {"reason": "The wrong file"}, follow=True).text
    assert "The wrong file" in page
    assert "Your last import is complete" not in page
    assert not Issuer.objects.get(name=HILL).history.exists()


def test_staff_get_their_roles_and_a_link_each(staff, client):
    staff.upload(STAFF)
    links = re.findall(r"http://testserver(/password/[^<]+)", staff.press("import").text)
    jia, yi = User.objects.filter(username__in=["jia", "yi"])
    assert (jia.roles, jia.rating_since) == (["analyst", "reviewer"], date(2012, 7, 1))
    assert (yi.name, yi.roles) == ("虚构乙", ["member", "head"])
    assert [client.get(link, follow=True).context["validlink"] for link in links] == [True, True]
    yi.set_password("an invented password")
    yi.save()
    staff.upload(STAFF)
    assert [person for person, _link in staff.press("import").context["links"]] == [jia]


def test_a_mailed_link_is_not_shown(staff, settings):
    settings.EMAIL_HOST = "mail.invalid"
    staff.upload(STAFF)
    assert [bool(link) for _person, link in staff.press("import", by_mail="on").context["links"]] == [
        False,
        True,
    ]
    run_due_jobs()
    assert [(sent.to, "/password/" in sent.body) for sent in mail.outbox] == [(["jia@example.com"], True)]


def test_a_list_keeps_the_rules_for_adding_people_by_hand(staff):
    rows = [
        "bing,丙,合规、信评委委员,,",
        "ding,丁,分析师,,",
        "JIA,戊,合规,,",
        "lead,己,合规,,",
        "a b,庚,经理,x,",
    ]
    faults = staff.upload(STAFF + "\n".join(rows) + "\n").context["faults"]
    assert [fault.place[3:-1] for fault in faults] == ["C4", "E5", "A6", "A7", "A8", "C8", "D8"]
    assert "art. 36" in faults[0].text
    staff.press("import")
    assert not User.objects.filter(username="jia").exists()


def test_a_list_changes_no_account(staff, cast):
    preview = staff.upload("用户名,姓名,角色\nadministrator,Invented administrator,管理员、信评委委员\n")
    assert "other details, which stay" in preview.text
    assert staff.press("import").context["links"] == []
    assert User.objects.get(id=cast.administrator.pk).roles == ["administrator"]
