import pytest
from django.db import ProgrammingError, connection, transaction

from accounts.models import User
from core.prepared import Prepared

pytestmark = pytest.mark.postgresql


@Prepared
def names(pk):
    return User.objects.filter(pk=pk).exclude(name__contains="100%'").values_list("name", flat=True)


def test_a_plan_is_kept_through_a_failure_and_a_rollback(cast):
    with pytest.raises(ProgrammingError), transaction.atomic():  # noqa: PT012
        connection.cursor().execute("ALTER TABLE accounts_user RENAME name TO other")
        names(cast.lead.pk)
    with transaction.atomic():
        assert names(cast.lead.pk) == [cast.lead.name]
        transaction.set_rollback(True)
    assert names(cast.second.pk) == [cast.second.name]
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT generic_plans + custom_plans FROM pg_prepared_statements WHERE statement ~ '100.{1,3}%'"
        )
        assert cursor.fetchall() == [(2,)]
