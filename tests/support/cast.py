"""The invented people and records that the tests share."""

from dataclasses import replace
from datetime import date
from types import SimpleNamespace
from unittest import mock

import pytest

from tests.support.snapshots import built_once

PASSWORD = "an invented password"


def person(username, *roles):
    from accounts.models import User

    user = User(
        username=username, name=f"Invented {username}", email=f"{username}@example.com", language="en"
    )
    for role in roles:
        setattr(user, f"is_{role}", True)
    if "analyst" in roles:
        user.rating_since = date(2010, 1, 1)
    user.set_password(PASSWORD)
    user.save()
    return user


@built_once
def make_cast():
    """`lead` and `second` are the team, and `second` gives the first review. `chair` is one of `members`.

    Its agency needs no papers: `tests.support.papers.require_papers` brings back the standard checklist.
    """
    from accounts.models import Agency
    from methodologies.versions.installing import install_shipped
    from ratings.papers.checklist import STANDARD, save_checklist

    Agency.objects.create(id=1, name_zh="虚构评级公司", name_en="Invented Ratings")
    install_shipped()
    save_checklist(None, [replace(category, needed_for=[]) for category in STANDARD])
    second = person("second", "analyst")
    members = [person(f"member{n}", "member") for n in range(1, 8)]
    return SimpleNamespace(
        lead=person("lead", "analyst"),
        second=second,
        reviewers=[second, person("department", "reviewer"), person("company", "reviewer")],
        chair=members[0],
        members=members,
        methodologist=person("methodologist", "methodologist"),
        approver=person("approver", "methodologist"),
        compliance=person("compliance", "compliance"),
        administrator=person("administrator", "administrator"),
        outsider=person("outsider", "analyst", "reviewer", "member"),
        secretary=person("secretary", "secretary"),
        head=person("head", "head"),
    )


@built_once
def started_rating(cast, methodology="pengyuan-corporate", issuer=None, **options):
    """A rating at the worksheet stage, fully staffed, whose team and reviewers have declared no conflict."""
    from methodologies.models import MethodologyVersion
    from ratings.assignments.actions import start_rating
    from ratings.issuers.actions import create_issuer
    from ratings.models import Issuer
    from ratings.team.conflicts import declare_conflicts

    issuer = issuer or create_issuer(cast.lead, name=f"虚构{Issuer.objects.count() + 1}号有限公司")
    version = MethodologyVersion.objects.in_force().get(key=methodology)
    rating = start_rating(cast.lead, issuer, version, team=[cast.second], reviewers=cast.reviewers, **options)
    for user in (cast.lead, *cast.reviewers):
        declare_conflicts(user, rating)
    return rating


def duplicates_allowed():
    """Start a second rating of an issuer, as the first release let people do."""
    return mock.patch("ratings.assignments.starting.why_not_another", return_value=None)


@pytest.fixture
def cast(db):
    return make_cast()


def signed_in(user):
    from django.test import Client

    client = Client()
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    return client


def session_of(user):
    return signed_in(user).session.session_key


@pytest.fixture
def client_of(db):
    """`client_of(cast.lead).get(url)`"""
    return signed_in
