from contextlib import contextmanager
from copy import deepcopy
from http.cookies import SimpleCookie

import pytest
from django.db import transaction
from django.test import Client

from tests.support.reports import stand_in_renderer


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture
def attempt(client_of):
    """A request that leaves no trace, so that one agency serves a whole table of them."""
    client, cookies = Client(raise_request_exception=False), {}

    @contextmanager
    def request(person, method, url, data=None):
        if person and person not in cookies:
            cookies[person] = client_of(person).cookies
        client.cookies = deepcopy(cookies.get(person, SimpleCookie()))
        with rolled_back():
            yield getattr(client, method)(url, data)

    with stand_in_renderer():
        yield request
