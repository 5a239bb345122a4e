import fcntl
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from unittest import mock

from django.conf import settings as live_settings

from accounts.models import ApiToken
from accounts.people.actions import update_profile
from accounts.tokens import usage
from core import clock
from methodologies.versions.api import EXAMPLE
from tests.support.api import V1, caller, faults, problem

RATE = "/cases/rate"


def test_one_persons_tokens_share_a_limit_that_lifts_after_a_minute(cast, settings):
    settings.API_CALLS_A_MINUTE = 2
    one, other = caller(cast.lead), caller(cast.lead)
    assert [api.post(RATE, EXAMPLE)["X-RateLimit-Remaining"] for api in (one, other)] == ["1", "0"]
    refused = one.post(RATE, EXAMPLE)
    assert problem(refused) == (429, "rate_limited")
    assert caller(cast.second).post(RATE, EXAMPLE).status_code == 200
    with clock.travel_to(clock.now() + timedelta(seconds=int(refused["Retry-After"]))):
        assert one.post(RATE, EXAMPLE).status_code == 200


def test_no_call_goes_uncounted_among_threads():
    token = ApiToken(id=1, owner_id=1, ending="abcd")
    with ThreadPoolExecutor(8) as pool:
        counts = list(pool.map(lambda _call: usage.count_call(token).calls, range(200)))
    assert sorted(counts) == list(range(1, 201))


def test_a_damaged_count_starts_again_and_a_stuck_one_is_busy(cast, monkeypatch):
    api, path = caller(cast.lead), live_settings.API_USAGE_DIR / f"{cast.lead.pk}.json"
    path.parent.mkdir()
    path.write_text('{"since": 17')
    assert api.post(RATE, EXAMPLE).status_code == 200
    monkeypatch.setattr(usage, "PATIENCE_SECONDS", 0)
    with path.open() as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        assert problem(api.post(RATE, EXAMPLE)) == (503, "busy")


def test_messages_follow_the_header_or_else_the_account(cast):
    def message(**headers):
        return api.post(f"{RATE}?version=x", EXAMPLE, headers).json()["message"]

    api = caller(cast.lead)
    update_profile(cast.lead, language="zh-hans")
    assert message() == message(accept_language="*") == "version: 须为整数。"
    assert message(accept_language="en-GB") == "version: It must be a whole number."


def test_a_misspelt_or_repeated_parameter_is_not_ignored(cast):
    found = faults(caller(cast.lead).post(f"{RATE}?verison=1&version=1&version=2", EXAMPLE))
    assert found == {"verison": "There is no such parameter.", "version": "Give it only once."}


def test_every_failure_is_json(cast):
    api = caller(cast.lead)
    for path in (f"{V1}/nothing", f"{V1}/", "/api/v2/issuers"):
        assert problem(api.client.get(path)) == problem(api.client.post(path)) == (404, "not_found")
    wrong = api.get(RATE)
    assert (problem(wrong), wrong["Allow"]) == ((405, "wrong_method"), "POST")
    assert problem(api.post(RATE + "?" + "a&" * 6000, EXAMPLE)) == (400, "bad_request")
    api.client.raise_request_exception = False
    with mock.patch("methodologies.engine.rate", side_effect=RuntimeError("an invented secret")):
        failed = api.post(RATE, EXAMPLE)
    assert problem(failed) == (500, "server_error")
    assert "secret" not in json.dumps(failed.json())
