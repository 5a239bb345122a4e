import json
import re
from collections import defaultdict
from typing import Any

import core.clock
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

from ratings.issuers.name_keys import CODE, code_key, keys_of

NAMES = ("name", "name_en", "credit_code")


def entries(apps: Any, *events: str) -> Any:
    return apps.get_model("accounts", "AuditEntry").objects.filter(event__in=events).order_by("sequence")


def earlier_values(apps: Any, event: str) -> defaultdict[int, list[tuple[Any, dict[str, Any]]]]:
    """For each row, when it was changed and what it held until then."""
    changed = defaultdict(list)
    for row_id, at, before in entries(apps, event).exclude(before="").values_list("subject_id", "at", "before"):
        values = {key: str(value).replace("\0", "␀") for key, value in json.loads(before).items()}
        changed[row_id].append((at, values))
    return changed


def freeze_names(apps: Any, schema_editor: Any) -> None:
    """As they were when each revision was submitted."""
    Rating, Revision = apps.get_model("ratings", "Rating"), apps.get_model("ratings", "Revision")
    issuers, bonds = earlier_values(apps, "issuer.saved"), earlier_values(apps, "bond.saved")
    today = {row["id"]: row for row in apps.get_model("ratings", "Issuer").objects.values("id", *NAMES)}
    codes = dict(apps.get_model("ratings", "Bond").objects.values_list("id", "code"))

    def then(changes: list[Any], moment: Any, field: str, value_today: str) -> str:
        return next((was[field] for at, was in changes if at > moment and field in was), value_today)

    rows = Revision.objects.values_list("id", "rating", "rating__issuer", "created_at", "bonds")
    for revision_id, rating_id, issuer_id, moment, rated in list(rows):
        names: dict[str, Any] = {
            field: then(issuers[issuer_id], moment, field, today[issuer_id][field]) for field in NAMES
        }
        ids = [bond["bond"] for bond in rated]
        names["bond_codes"] = {str(one): then(bonds[one], moment, "code", codes.get(one, "")) for one in ids}
        Revision.objects.filter(id=revision_id).update(frozen_names=names)
        Rating.objects.filter(id=rating_id, revision=revision_id).update(frozen_names=names)
    Rating.objects.update(needs_papers=False)


def link_second_records(apps: Any, schema_editor: Any) -> None:
    """Records with one code, or with one name and no two codes to tell them apart, are one company."""
    Issuer, IssuerKey = apps.get_model("ratings", "Issuer"), apps.get_model("ratings", "IssuerKey")
    changes, rows = earlier_values(apps, "issuer.saved"), []
    companies: defaultdict[str, list[int]] = defaultdict(list)
    code_of: dict[int, str] = {}
    for issuer_id, *names in list(Issuer.objects.order_by("id").values_list("id", *NAMES)):
        keys, code = keys_of(*names), code_key(names[2])
        alike = (
            other
            for key in sorted(keys)
            for other in companies[key]
            if key[0] == CODE or not (code and code_of[other]) or code == code_of[other]
        )
        company = next(alike, issuer_id)
        code_of[company] = code_of.get(company) or code
        if company != issuer_id:
            Issuer.objects.filter(id=issuer_id).update(same_as=company)
        for key in keys:
            companies[key].append(company)
        for _at, was in changes[issuer_id]:
            keys |= keys_of(*(was.get(field, "") for field in NAMES))
        rows += [IssuerKey(issuer_id=issuer_id, key=key) for key in sorted(keys)]
    IssuerKey.objects.bulk_create(rows)


def find_who_served(apps: Any, schema_editor: Any) -> None:
    TeamService = apps.get_model("ratings", "TeamService")
    teams: defaultdict[int, set[int]] = defaultdict(set)
    cleared: defaultdict[int, set[int]] = defaultdict(set)
    served = set()
    logged = entries(apps, "rating.staffed", "conflict.declared").exclude(after="")
    for rating, event, actor, after in logged.values_list("rating_id", "event", "actor_id", "after"):
        details = json.loads(after)
        if "team" in details:
            teams[rating] = {int(re.findall(r"\d+", name)[-1]) for name in details["team"] or ()}
        elif event == "conflict.declared" and not details["ground"]:
            cleared[rating].add(actor)
        served |= {(rating, person) for person in teams[rating] & cleared[rating]}
    TeamService.objects.bulk_create(TeamService(rating_id=one, user_id=who) for one, who in sorted(served))


class Migration(migrations.Migration):

    dependencies = [
        ('ratings', '0007_peers_and_figures'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='ChecklistVersion',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('categories', models.JSONField()),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddField(
            model_name='issuer',
            name='resembles',
            field=models.ForeignKey(editable=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='ratings.issuer'),
        ),
        migrations.AddField(
            model_name='rating',
            name='frozen_names',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='rating',
            name='needs_papers',
            field=models.BooleanField(default=True),
        ),
        migrations.AddField(
            model_name='revision',
            name='frozen_names',
            field=models.JSONField(default=dict),
        ),
        migrations.CreateModel(
            name='Barring',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('issuer', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='barrings', to='ratings.issuer')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Categorisation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('category', models.CharField(max_length=30)),
                ('source', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='categorisations', to='ratings.sourcefile')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Departure',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('left_on', models.DateField()),
                ('destination', models.CharField(choices=[('issuer', 'An issuer that the agency rates'), ('client', 'A client that commissions ratings'), ('underwriter', 'An underwriter'), ('elsewhere', 'None of these')], max_length=12)),
                ('employer', models.CharField(blank=True, max_length=200)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='departures', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='LookBack',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('departure', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='look_backs', to='ratings.departure')),
                ('rating', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='look_backs', to='ratings.rating')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='RestartConsent',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('rating', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='restart_consent', to='ratings.rating')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='StrikeOut',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('source', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='strike_out', to='ratings.sourcefile')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Unbarring',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('reason', models.TextField()),
                ('barring', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='unbarring', to='ratings.barring')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='IssuerKey',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=220)),
                ('issuer', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='keys', to='ratings.issuer')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('key', 'issuer'), name='a_key_once')],
            },
        ),
        migrations.CreateModel(
            name='TeamService',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('rating', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='team_services', to='ratings.rating')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('rating', 'user'), name='served_once')],
            },
        ),
        migrations.CreateModel(
            name='Waiver',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=core.clock.now, editable=False)),
                ('category', models.CharField(max_length=30)),
                ('reason', models.TextField()),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('rating', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='waivers', to='ratings.rating')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('rating', 'category'), name='waived_once')],
            },
        ),
        migrations.RunPython(freeze_names, migrations.RunPython.noop),
        migrations.RunPython(link_second_records, migrations.RunPython.noop),
        migrations.RunPython(find_who_served, migrations.RunPython.noop),
    ]
