"""Every address with every role, an outsider and a signed-out visitor."""

import logging

import pytest
from django.urls import reverse

from core.models import AuditEntry
from tests.support.addresses import ANYONE, addresses, all_url_names, people_of
from tests.support.busy_agency import busy_agency
from tests.support.reports import stand_in_renderer


@pytest.fixture
def world(cast, caplog):
    caplog.set_level(logging.ERROR, "django.request")
    built = busy_agency(cast)
    with stand_in_renderer():
        yield built


def test_every_address_and_every_part_is_listed(world):
    assert {address.name for address in addresses(world)} == set(all_url_names())
    assert set(people_of(world)) == ANYONE


@pytest.mark.parametrize("part", sorted(ANYONE))
def test_every_address_admits_exactly_those_listed(world, attempt, part):
    person, wrong, entries = people_of(world)[part], [], AuditEntry.objects.count()
    for address in addresses(world):
        statuses, admitted = [], False
        for method in ("get", "post"):
            with attempt(person, method, address.url) as answer:
                statuses.append(answer.status_code)
                admitted |= not _turned_away(answer, person) or AuditEntry.objects.count() > entries
        if admitted != (part in address.allowed) or max(statuses) >= 500:
            wrong.append(f"{address.name} {address.args} {part}: {statuses}")
    assert not wrong, "\n".join(wrong)


def test_no_page_or_export_tells_an_outsider_of_an_unissued_rating(world, attempt):
    """Issuers are known to all who read ratings, so their own pages are left out."""
    secrets = [rating.get_absolute_url() for rating in (world.returned, world.in_vote, world.signing)]
    people, read = people_of(world), 0
    for address in addresses(world):
        for part in address.allowed & {"outsider", "methodologist", "administrator"}:
            with attempt(people[part], "get", address.url, {"stage": "all"}) as answer:
                page = answer.getvalue().decode(errors="ignore")
            named = address.name not in ("ratings:issuers", "ratings:start", "ratings:issuer_names")
            assert not [url for url in secrets if url in page], (address, part)
            assert not (named and world.in_vote.issuer.name in page), (address, part)
            read += answer.status_code == 200
    assert read > 40


def test_no_page_shows_a_sealed_ballot(world, attempt):
    assert world.in_vote.rounds.get().ballots.get().reason == "Invented sealed dissent"
    people = people_of(world)
    for address in addresses(world):
        for part in address.allowed & {"chair", "compliance"}:
            with attempt(people[part], "get", address.url) as answer:
                assert b"sealed dissent" not in answer.getvalue(), (address, part)


def _turned_away(answer, person):
    sign_in = answer.get("Location", "").startswith(f"{reverse('accounts:sign_in')}?next=")
    return answer.status_code in (403, 404, 405) or (person is None and sign_in)
