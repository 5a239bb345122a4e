"""Call the API as a program would."""

import json
import secrets
import shutil
from datetime import timedelta

from django.conf import settings
from django.test import Client

from accounts.models import ApiToken
from accounts.tokens.actions import CREATED, digest_of
from compliance.disclosure.holding import states_of
from compliance.disclosure.marking import publish_despite_warnings, warnings_seen
from core import clock
from core.audit import seal
from ratings.history.earlier_reports import attach_earlier_report, write_pdf

V1 = "/api/v1"


def secret_of(person, scopes=("read", "rate", "statements")):
    """A token whatever the person's roles, as if they had held more when they made it."""
    secret = secrets.token_hex(16)
    token = ApiToken(
        owner=person,
        name=f"Invented {secret[:6]}",
        sha256=digest_of(secret),
        ending=secret[-4:],
        scopes=list(scopes),
        valid_until=clock.today() + timedelta(days=9999),
    )
    seal(person, CREATED, token)
    return secret


class Caller:
    def __init__(self, secret):
        headers = {"Authorization": f"Bearer {secret}"} if secret else {}
        self.client = Client(headers=headers, enforce_csrf_checks=True)

    def get(self, path, headers=None, **query):
        return self.client.get(V1 + path, query or None, headers=headers)

    def post(self, path, body, headers=None):
        text = body if isinstance(body, str | bytes) else json.dumps(body, default=str)
        return self.client.post(V1 + path, text, "application/json", headers=headers)

    def read(self, path, **query):
        answer = self.get(path, **query)
        assert answer.status_code == 200, answer.text
        return answer.json()


def caller(person, **options):
    return Caller(secret_of(person, **options))


def problem(answer):
    assert answer["Content-Type"].startswith("application/json")
    return answer.status_code, answer.json()["code"]


def faults(answer):
    assert problem(answer) == (422, "invalid")
    return {fault["path"]: fault["message"] for fault in answer.json()["faults"]}


def forget_calls():
    """Ids repeat from test to test, and so would the counts. An overridden setting would rebuild the cast."""
    shutil.rmtree(settings.API_USAGE_DIR, ignore_errors=True)


def earlier_report(cast, issuer):
    """For the issuer's first entry."""
    written = write_pdf("虚构的旧报告.pdf", b"%PDF-1.4 invented %%EOF")
    return attach_earlier_report(cast.compliance, issuer.events.get(id=issuer.history.first().pk), written)


def publish_all_of(cast, issuer):
    states = states_of([issuer.pk])
    keys = [state.item.key for state in states]
    publish_despite_warnings(cast.compliance, issuer, keys, "Invented", warnings_seen(states))
