import pytest
from django.urls import reverse

from accounts.access import announce_staff_change
from accounts.home.waiting import waiting_for
from accounts.models import Role, User
from accounts.people.actions import create_person, update_person
from core.models import AuditEntry
from core.refusals import Forbidden, Refusal

staff_changes = []


def note_staff_change(actor, person):
    staff_changes.append((actor, person.username, person.is_active))


def test_a_new_person_has_their_roles_and_no_password(cast):
    added = create_person(
        cast.administrator, username="新人", name="虚构新人", roles=["analyst", Role.MEMBER]
    )
    assert added.roles == [Role.ANALYST, Role.MEMBER]
    assert not added.has_usable_password()
    assert '"roles":["analyst","member"]' in AuditEntry.objects.last().after


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"username": "LEAD"}, "is taken"),
        ({"username": "two words"}, "valid username"),
        ({"roles": ["compliance", "member"]}, "art. 36"),
        ({"email": "nowhere"}, "valid email"),
    ],
)
def test_a_person_is_refused(cast, given, reason):
    with pytest.raises(Refusal, match=reason):
        create_person(cast.administrator, **{"username": "new", "name": "Invented"} | given)
    assert not User.objects.filter(name="Invented").exists()


def test_only_an_administrator_manages_people(cast):
    with pytest.raises(Forbidden):
        create_person(cast.compliance, username="new", name="Invented")
    with pytest.raises(Forbidden):
        update_person(cast.lead, cast.lead, roles=["administrator"])


def test_an_analyst_cannot_also_become_compliance(cast):
    with pytest.raises(Refusal, match=r"art\. 36"):
        update_person(cast.administrator, cast.lead, roles=["analyst", "compliance"])
    assert cast.lead.roles == [Role.ANALYST]


def test_an_administrator_cannot_give_themselves_a_role(cast):
    with pytest.raises(Refusal, match="Another administrator"):
        update_person(cast.administrator, cast.administrator, roles=["administrator", "member"])


@pytest.mark.parametrize("change", [{"is_active": False}, {"roles": []}])
def test_the_last_administrator_stays_until_there_is_another(cast, change):
    with pytest.raises(Refusal, match="last administrator"):
        update_person(cast.administrator, cast.administrator, **change)
    update_person(cast.administrator, cast.lead, roles=["analyst", "administrator"])
    update_person(cast.administrator, cast.administrator, **change)
    assert list(User.objects.holding(Role.ADMINISTRATOR)) == [cast.lead]


def test_leaving_is_announced_and_a_new_name_is_not(cast, monkeypatch):
    monkeypatch.setattr(announce_staff_change, "functions", [note_staff_change])
    update_person(cast.administrator, cast.chair, name="Invented anew")
    update_person(cast.administrator, cast.chair, is_active=False)
    assert staff_changes == [(cast.administrator, "member1", False)]
    entry = AuditEntry.objects.last()
    assert (entry.before, entry.after) == ('{"is_active":true}', '{"is_active":false}')


def test_a_deactivated_person_is_signed_out_at_once(cast, client_of):
    lead = client_of(cast.lead)
    client_of(cast.administrator).post(reverse("accounts:set_active", args=[cast.lead.pk]))
    assert lead.get("/").url.startswith("/sign-in/")


def test_a_refused_form_keeps_what_was_typed(cast, client_of):
    typed = {"username": "new", "name": "<b>虚构</b>", "language": "en", "roles": ["compliance", "analyst"]}
    page = (
        client_of(cast.administrator)
        .post(reverse("accounts:add_person"), typed | {"rating_since": "2020-01-01"})
        .text
    )
    assert "art. 36" in page
    assert 'value="&lt;b&gt;虚构&lt;/b&gt;"' in page


def test_a_password_link_is_seen_by_its_owner_and_by_compliance(cast, client_of):
    assert waiting_for(cast.chair) == []
    client_of(cast.administrator).post(reverse("accounts:password_link", args=[cast.chair.pk]))
    assert [(i.task, i.subject) for i in waiting_for(cast.chair)] == [
        ("Your sign-in was reset", "Invented administrator (administrator)")
    ]
    compliance = client_of(cast.compliance)
    assert reverse("accounts:access_changes") in compliance.get("/").text
    changes = compliance.get(reverse("accounts:access_changes")).text
    assert "Issued a link to reset a password" in changes
    assert cast.chair.name in changes


def test_the_list_costs_the_same_however_many_people(cast, client_of, django_assert_num_queries):
    client = client_of(cast.administrator)
    with django_assert_num_queries(6):
        assert cast.outsider.name in client.get(reverse("accounts:people")).text
    assert cast.outsider.name not in client.get(reverse("accounts:people"), {"q": "member\0"}).text
