"""Who a staff list would add. Each row passes the form with which a person is added by hand."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import Role, User
from accounts.people.views import NewPersonForm
from ratings.book.findings import Choices, Findings
from ratings.book.matching import exact_form
from ratings.book.reading.files import Layout, read_tables
from ratings.book.reading.headings import plain_heading, vocabulary_of
from ratings.book.reading.rows import Row, TableReader, words_for
from ratings.book.reading.tables import Table
from ratings.statements.reader.results import Source

# They are added in one transaction.
MOST_PEOPLE = 500
ROLES = words_for(
    {
        Role.ANALYST: "分析师 评级分析师 analyst",
        Role.REVIEWER: "审核人 审核人员 审核员 reviewer",
        Role.MEMBER: "信评委委员 委员 评审委员 member committee-member",
        Role.SECRETARY: "信评委秘书 秘书 secretary committee-secretary",
        Role.HEAD: "部门负责人 head department-head",
        Role.METHODOLOGIST: "评级方法专员 methodologist",
        Role.COMPLIANCE: "合规 合规人员 compliance",
        Role.ADMINISTRATOR: "系统管理员 管理员 administrator",
    }
)
LANGUAGES = words_for({"zh-hans": "中文 简体中文 zh zh-hans zh-cn chinese", "en": "English 英文 英语 en"})


@dataclass
class StaffPlan:
    choices: Choices
    findings: Findings = field(default_factory=Findings)
    tables: list[Table] = field(default_factory=list)
    # The arguments of `create_person`.
    newcomers: list[dict[str, Any]] = field(default_factory=list)
    already_here: list[User] = field(default_factory=list)


def plan_staff(sources: list[Source], choices: Choices) -> StaffPlan:
    plan = StaffPlan(choices)
    layout = Layout(vocabulary_of("staff"), lambda _table: None, _lacking)
    plan.tables = read_tables(sources, layout, choices, plan.findings)
    readers = [TableReader(table, choices, plan.findings) for table in plan.tables if not table.left_out]
    rows = [row for reader in readers for row in reader.rows()]
    if len(rows) > MOST_PEOPLE:
        plan.findings.fault("", _("At most %(count)s people can be added at once.") % {"count": MOST_PEOPLE})
        return plan
    stored = {person.username.casefold(): person for person in User.objects.all()}
    listed: dict[str, Row] = {}
    for row in rows:
        username = User.normalize_username(row.text("username"))
        first = listed.setdefault(username.casefold(), row)
        if username and first is not row:
            row.fail(
                "username", _("This user name is also in %(place)s.") % {"place": first.place("username")}
            )
        elif person := stored.get(username.casefold()):
            _compare(row, person, plan)
        elif fields := _newcomer(row):
            plan.newcomers.append(fields)
    plan.findings.put_in_order()
    return plan


def _lacking(table: Table) -> list[str]:
    return [key for key in ("username", "name", "roles") if key not in table.meanings][:1]


def _roles(row: Row) -> list[str]:
    said = [
        part
        for text in row.listed("roles")
        for part in ([text] if plain_heading(text) in ROLES else text.split())
    ]
    for text in (text for text in said if plain_heading(text) not in ROLES):
        message = _("“%(text)s” is not known here. Write one of: %(words)s.")
        row.fail("roles", message % {"text": text, "words": "、".join(str(role.label) for role in Role)})
    held = {ROLES.get(plain_heading(text)) for text in said}
    return [role.value for role in Role if role in held]


def _newcomer(row: Row) -> dict[str, Any] | None:
    roles = _roles(row)
    form = NewPersonForm(
        {
            "username": row.text("username"),
            "name": row.name("name", 80),
            "email": row.text("email"),
            "language": row.word("language", LANGUAGES) or "zh-hans",
            "roles": roles,
            "rating_since": row.day("rating_since", earliest=date(1950, 1, 1)),
        }
    )
    for name, errors in form.errors.items():
        row.fail(name, " ".join(map(str, errors)))
    try:
        User(**{f"is_{role}": True for role in roles}).validate_constraints()
    except ValidationError as error:
        row.fail("roles", " ".join(error.messages))
    return None if row.faulty else form.cleaned_data


def _compare(row: Row, person: User, plan: StaffPlan) -> None:
    """A list never changes an account: that is done on the person's page, one at a time."""
    if exact_form(row.text("name")) != exact_form(person.name):
        row.fail("username", _("The user name %(name)s is taken.") % {"name": person.username})
        return
    plan.already_here.append(person)
    email = row.text("email").casefold()
    if not person.is_active or _roles(row) != person.roles or email not in ("", person.email.casefold()):
        message = _(
            "%(name)s is here already with other details, which stay. Change them on the person's page."
        )
        plan.findings.note(row.place("username"), message % {"name": person.name})
