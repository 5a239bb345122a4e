"""Flag the graded bonds whose guarantor has had a setback. No earlier release recorded a supporter."""

from typing import Any

from django.db import migrations
from django.db.models import Q

SETBACKS = ("downgraded", "defaulted", "suspended", "withdrawn")


def fill(apps: Any, schema_editor: Any) -> None:
    bonds, lines, flags = (
        apps.get_model("ratings", name).objects for name in ("Bond", "HistoryLine", "BackerFlag")
    )
    issuers = apps.get_model("ratings", "Issuer").objects
    for bond in bonds.filter(guarantor__isnull=False, graded_on__isnull=False).select_related("guarantor"):
        company = bond.guarantor.same_as_id or bond.guarantor_id
        records = list(issuers.filter(Q(id=company) | Q(same_as=company)).values_list("id", flat=True))
        history = lines.filter(issuer__in=records).order_by("on", "id")
        graded = lines.filter(rating__bonds=bond, on=bond.graded_on).order_by("id")
        submitted = graded.values_list("rating__revision__created_at", flat=True).last()
        latest_grade = history.exclude(grade="").last()
        missed = Q(on__gt=bond.graded_on)
        if submitted is None:
            missed |= Q(on=bond.graded_on, book_import=None)
        elif latest_grade:
            fresh = Q(rating__isnull=False) | Q(kind="defaulted", book_import=None)
            missed |= Q(created_at__gt=submitted) & (fresh | Q(on__gte=latest_grade.on))
        if setback := history.filter(missed, kind__in=SETBACKS).last():
            flags.create(
                issuer_id=bond.issuer_id,
                bond=bond,
                backer_id=bond.guarantor_id,
                kind=setback.kind,
                on=setback.on,
                grade=setback.grade,
            )


class Migration(migrations.Migration):
    dependencies = [("ratings", "0016_backer_flags")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
