"""The demo's invented people. None has a password: the switch signs them in."""

from dataclasses import dataclass
from datetime import date

from accounts.models import Role, User
from accounts.people.actions import create_person

STEMS = "甲乙丙丁戊己"
SINCE = date(2015, 7, 1)


@dataclass(frozen=True)
class Staff:
    lead: User
    second: User
    reviewers: list[User]
    # The first chairs. Five attend, and the fifth is the one who has yet to vote.
    members: list[User]
    methodologists: list[User]
    compliance: User
    secretary: User
    head: User

    @property
    def chair(self) -> User:
        return self.members[0]


def present_staff() -> Staff:
    """Those of a loaded demo. Release 1.0.0's has no secretary or head, so compliance stands in."""
    people = User.objects.in_bulk(field_name="username")

    def hired(role: Role) -> list[User]:
        return [people[name] for n in range(len(STEMS)) if (name := f"{role}{n + 1}") in people]

    lead, second = hired(Role.ANALYST)[:2]
    compliance = hired(Role.COMPLIANCE)[0]
    return Staff(
        lead=lead,
        second=second,
        reviewers=hired(Role.REVIEWER)[:3],
        members=[member for member in hired(Role.MEMBER) if member.has_role(Role.MEMBER)],
        methodologists=hired(Role.METHODOLOGIST),
        compliance=compliance,
        secretary=people.get("secretary1", compliance),
        head=people.get("head1", compliance),
    )


def hire_staff() -> Staff:
    def hire(role: Role, title: str, count: int) -> list[User]:
        return [
            create_person(
                None,
                username=f"{role}{n + 1}",
                name=f"{title}{STEMS[n]}（虚构）",
                roles=[role],
                rating_since=SINCE if role == Role.ANALYST else None,
            )
            for n in range(count)
        ]

    lead, second, _spare = hire(Role.ANALYST, "分析师", 3)
    hire(Role.ADMINISTRATOR, "管理员", 1)
    return Staff(
        lead=lead,
        second=second,
        reviewers=hire(Role.REVIEWER, "审核人", 3),
        members=hire(Role.MEMBER, "委员", 6),
        methodologists=hire(Role.METHODOLOGIST, "方法专员", 2),
        compliance=hire(Role.COMPLIANCE, "合规专员", 1)[0],
        secretary=hire(Role.SECRETARY, "信评委秘书", 1)[0],
        head=hire(Role.HEAD, "部门负责人", 1)[0],
    )
