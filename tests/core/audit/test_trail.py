import pytest

from accounts.models import User
from core.audit import Event, action, changes, record
from core.audit.hashing import GENESIS, ChainKeyMissingError
from core.audit.verification import chain_problems
from core.models import AuditEntry
from tests.support.cast import person

pytestmark = pytest.mark.django_db
TRIED = Event("test.tried", "Tried")


def test_each_entry_names_the_hash_before_it():
    user = person("someone", "analyst")
    first, second = record(user, TRIED, user, after={"n": 1}), record(None, TRIED)
    assert (first.previous_hash, second.previous_hash) == (GENESIS, first.hash)
    assert (first.actor_name, first.after, second.actor_name) == ("Invented someone (someone)", '{"n":1}', "")
    assert list(chain_problems()) == []


def test_a_failed_action_leaves_neither_its_change_nor_its_entry():
    @action
    def rename(actor):
        User.objects.update(name="Changed")
        record(actor, TRIED)
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        rename(person("someone"))
    assert (User.objects.get().name, AuditEntry.objects.count()) == ("Invented someone", 0)


def test_an_action_sees_that_its_actor_has_since_been_deactivated():
    user = person("someone", "analyst")
    User.objects.update(is_active=False)
    assert action(lambda actor: actor.is_active)(user) is False


def test_another_key_does_not_verify_the_chain(settings, tmp_path):
    record(None, TRIED)
    settings.CHAIN_KEY_FILE = tmp_path / "chain.key"
    settings.CHAIN_KEY_FILE.write_text("another key")
    assert list(chain_problems()) == ["Audit entry 1 was altered."]


def test_a_lost_key_is_not_silently_replaced(settings, tmp_path):
    record(None, TRIED)
    settings.CHAIN_KEY_FILE = tmp_path / "chain.key"
    with pytest.raises(ChainKeyMissingError):
        record(None, TRIED)
    assert not settings.CHAIN_KEY_FILE.exists()


def test_changes_keeps_only_what_differs():
    assert changes({"a": 1, "b": 2}, {"a": 1, "c": 3}) == ({"b": 2, "c": None}, {"b": None, "c": 3})
