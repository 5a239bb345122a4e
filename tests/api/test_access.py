"""Every operation with every role, and with a token that lacks its scope."""

import re

from django.db import transaction

from notchbook.api.document import openapi_document
from tests.support.addresses import api_operations, people_of
from tests.support.api import V1, Caller, caller, earlier_report, publish_all_of
from tests.support.busy_agency import busy_agency

SCOPES = {"read", "rate", "statements"}


def status_of(api, operation, pk):
    method, path, details = operation
    path = re.sub(r"\{\w+\}", str(pk), path.removeprefix(V1))
    with transaction.atomic():
        if method == "get":
            answer = api.get(path)
        else:
            answer = api.post(path, details["requestBody"]["content"]["application/json"]["example"])
        transaction.set_rollback(True)
    return answer.status_code


def test_every_operation_admits_exactly_those_listed(cast):
    world = busy_agency(cast)
    table = api_operations(world, earlier_report(cast, world.issuer))
    publish_all_of(cast, world.issuer)
    operations = {
        details["operationId"]: (method, path, details)
        for path, methods in openapi_document()["paths"].items()
        for method, details in methods.items()
    }
    assert {name for name, *_rest in table} == set(operations)
    callers = {part: caller(person) if person else Caller(None) for part, person in people_of(world).items()}
    lacking = {scope: caller(cast.lead, scopes=SCOPES - {scope}) for scope in SCOPES}
    for name, pk, scope, allowed in table:
        statuses = {part: status_of(api, operations[name], pk) for part, api in callers.items()}
        assert {part for part, status in statuses.items() if status == 200} == allowed, (name, statuses)
        assert set(statuses.values()) <= {200, 401, 403, 404, 409}, (name, statuses)
        assert status_of(lacking[scope], operations[name], pk) == 403, name
    writes = {name for name, (method, _path, _details) in operations.items() if method != "get"}
    assert writes == {"rate_case", "send_statements"}  # No vote, no review, no approval.
