import pytest
from django.db import OperationalError, connection
from django.http import HttpResponse
from django.test import Client
from django.urls import path

from accounts.models import User
from core.files.storage import FileUnavailable
from core.models import Job
from core.refusals import Forbidden, Refusal
from notchbook.urls import handler400, handler403, handler404, handler500  # noqa: F401
from notchbook.urls import urlpatterns as product_urls

FAULTS = {
    "forbidden": Forbidden("You are <recused>."),
    "refused": Refusal("The round is closed."),
    "storage": FileUnavailable("The disk is full."),
    "bug": ValueError("A secret detail"),
}


def failing(request, name):
    raise FAULTS[name]


def careless(request):
    User.objects.filter(name=request.GET.get("text", "")).exists()
    Job.objects.bulk_create([Job(kind="careless", payload=request.POST.dict())])  # save() would mend it.
    return HttpResponse()


urlpatterns = [path("fail/<name>/", failing), path("careless/", careless), *product_urls]
pytestmark = pytest.mark.urls(__name__)


@pytest.mark.parametrize(
    ("url", "status", "english", "chinese"),
    [
        ("/fail/forbidden/", 403, "You are &lt;recused&gt;.", "无权进行此操作"),
        ("/fail/refused/", 409, "The round is closed.", "操作未能完成"),
        ("/fail/storage/", 503, "The disk is full.", "操作未能完成"),
        ("/fail/bug/", 500, "Something went wrong", "服务器出错"),
        ("/nowhere%00/", 404, "There is no such page", "找不到该页面"),
        ("/sign-out/", 405, "belongs to a button", "不能直接打开"),
    ],
)
def test_failures_are_explained_in_both_languages(cast, client_of, url, status, english, chinese):
    client = client_of(cast.lead)
    client.raise_request_exception = False
    for language, words in (("en", english), ("zh-CN", chinese)):
        response = client.get(url, headers={"Accept-Language": language})
        assert (response.status_code, words in response.text) == (status, True)
        assert int(response["Content-Length"]) == len(response.content)
        assert "secret" not in response.text
        assert response["Content-Security-Policy"].startswith("default-src 'none'")


def test_an_unknown_host_is_explained(client):
    response = client.get("/", headers={"Host": "elsewhere.example"})
    assert (response.status_code, response.text.count("NOTCHBOOK_URL")) == (400, 2)


def test_a_stale_form_is_explained(cast):
    response = Client(enforce_csrf_checks=True).post("/sign-in/")
    assert (response.status_code, "The form is out of date" in response.text) == (403, True)


@pytest.mark.postgresql
@pytest.mark.parametrize(("url", "data"), [("/careless/?text=%00", {}), ("/careless/", {"text": "a\0"})])
def test_a_nul_that_reaches_postgresql_is_explained(transactional_db, cast, client_of, url, data):
    response = client_of(cast.lead).post(url, data)
    assert (response.status_code, "NUL character" in response.text) == (400, True)


def test_a_nul_in_a_cookie_or_a_sign_in_is_harmless(cast, client):
    assert client.get("/", headers={"Cookie": 'sessionid="abcdefgh\\000"'}).status_code == 302
    assert "Null characters" in client.post("/sign-in/", {"username": "a\0", "password": "b"}).text
    assert "no longer works" in client.get("/password/AA/%00/").text


def test_health_names_what_fails(db, client, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    assert client.get("/health/").json()["status"] == "ok"
    Job.objects.create(kind="forgotten", claimable_at="2020-01-01T00:00Z")
    settings.MEDIA_ROOT = tmp_path / "unmounted"
    response = client.get("/health/")
    assert response.status_code == 200
    assert response.json() == {"status": "degraded", "storage": "failing", "jobs": "late"} | dict.fromkeys(
        ["database", "writes", "requests"], "ok"
    )

    def refuse(*_query):
        raise OperationalError("connection refused")

    with connection.execute_wrapper(refuse):
        assert client.get("/health/").status_code == 503
