"""Nonsense in every field of every form gets an answer, never a server error."""

from html.parser import HTMLParser

import pytest

from tests.support.addresses import addresses, people_of
from tests.support.busy_agency import busy_agency

JUNK = ["9" * 30, "-1", "\0", "²", "0001-01-01", "9999-12-31"]


class Forms(HTMLParser):
    """Each form's method, address, hidden values and other field names."""

    def __init__(self, html, url):
        super().__init__()
        self.url, self.found, self.inside = url, [], False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            posts = attrs.get("hx-post") or attrs.get("method") == "post"
            action = (attrs.get("hx-post") or attrs.get("action") or "").partition("#")[0] or self.url
            self.found.append(("post" if posts else "get", action, {}, set()))
            self.inside = True
        elif self.inside and tag in ("input", "select", "textarea", "button") and attrs.get("name"):
            _method, _action, hidden, typed = self.found[-1]
            if attrs.get("type") == "hidden" or tag == "button":
                hidden.setdefault(attrs["name"], attrs.get("value") or "")
            else:
                typed.add(attrs["name"])

    def handle_endtag(self, tag):
        self.inside &= tag != "form"


@pytest.fixture
def world(cast):
    return busy_agency(cast)


@pytest.mark.long
def test_junk_in_every_form(world, attempt):
    people, tried, failed = people_of(world), set(), []
    for address in addresses(world):
        for part in sorted(
            address.allowed & {"analyst", "chair", "compliance", "methodologist", "administrator"}
        ):
            with attempt(people[part], "get", address.url) as answer:
                html = answer.text if answer.get("Content-Type", "").startswith("text/html") else ""
            for method, action, hidden, typed in Forms(html, address.url).found:
                if (form := (action, frozenset(hidden), frozenset(typed))) in tried:
                    continue
                tried.add(form)
                sent = [hidden | dict.fromkeys(typed, junk) for junk in JUNK]
                for data in [*sent, dict.fromkeys([*hidden, *typed, "page"], JUNK[0])]:
                    with attempt(people[part], method, action, data) as answer:
                        if answer.status_code >= 500:
                            failed.append(
                                f"{action} {part} {set(data.values()) & set(JUNK)}: {answer.exc_info}"
                            )
    assert not failed, "\n".join(failed)
    assert len(tried) > 50
