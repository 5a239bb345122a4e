"""Each issuer's usual team and methodology, from its latest row that gives them."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from accounts.models import Role, User
from methodologies.models import MethodologyVersion
from ratings.book.findings import Findings
from ratings.book.matching import exact_form
from ratings.book.planning.dossiers import Dossier, Team
from ratings.book.planning.issuers import kept
from ratings.book.reading.headings import plain_heading
from ratings.book.reading.rows import Row
from ratings.models import UsualTeam


def stored_teams(teams: Iterable[UsualTeam]) -> dict[int, Team]:
    return {
        team.issuer_id: Team(team.lead, _in_order(team.members.all()), team.methodology) for team in teams
    }


def plan_teams(dossiers: Iterable[Dossier], findings: Findings) -> None:
    names = _Names()
    stored = stored_teams(UsualTeam.objects.select_related("lead").prefetch_related("members"))
    for dossier in dossiers:
        rows = [entry.row for entry in dossier.latest_first()]
        staffing = next((row for row in rows if row.text("lead") or row.listed("team")), None)
        method = next((row for row in rows if row.text("methodology")), None)
        lead, members = names.people(staffing) if staffing else (None, ())
        given = Team(lead, members, names.methodology(method) if method else "")
        held = stored.get(dossier.issuer.pk, Team())
        team = held.completed_by(given)
        dossier.team = None if team == held else team
        dossier.has_a_team_stored = dossier.issuer.pk in stored
        if staffing and (team.lead, team.members) != (lead, members):
            people = "、".join(person.name for person in (team.lead, *team.members) if person)
            findings.note(staffing.place("lead" if lead else "team"), kept(people))
        if method and team.methodology != given.methodology:
            findings.note(method.place("methodology"), kept(team.methodology))


class _Names:
    def __init__(self) -> None:
        staff = list(User.objects.filter(is_active=True))
        self._by_username = {person.username.casefold(): person for person in staff}
        self._by_name = defaultdict[str, list[User]](list)
        for person in staff:
            self._by_name[exact_form(person.name)].append(person)
        self._versions = list(MethodologyVersion.objects.in_force())
        self._methodologies = defaultdict[str, set[str]](set)

    def people(self, row: Row) -> tuple[User | None, tuple[User, ...]]:
        lead = self._analyst(row, "lead", name) if (name := row.text("lead")) else None
        listed = [
            part for name in row.listed("team") for part in ([name] if self._find(name) else name.split())
        ]
        members = (self._analyst(row, "team", name) for name in listed)
        return lead, _in_order({person for person in members if person and person != lead})

    def methodology(self, row: Row) -> str:
        if not self._methodologies:  # Loading the titles is slow, and most books need none.
            for version in self._versions:
                for name in (version.key, version.title.zh, version.title.en):
                    self._methodologies[plain_heading(name)].add(version.key)
        keys = self._methodologies.get(plain_heading(row.text("methodology")), set())
        if len(keys) != 1:
            known = "、".join(f"{version.key} ({version.title.zh})" for version in self._versions)
            message = _("“%(text)s” is not known here. Write one of: %(words)s.")
            row.fail("methodology", message % {"text": row.text("methodology"), "words": known})
        return min(keys, default="")

    def _find(self, name: str) -> list[User]:
        person = self._by_username.get(exact_form(name).casefold())
        return [person] if person else self._by_name.get(exact_form(name), [])

    def _analyst(self, row: Row, meaning: str, name: str) -> User | None:
        found = self._find(name)
        analysts = [person for person in found if person.has_role(Role.ANALYST)]
        if len(analysts) == 1:
            return analysts[0]
        if analysts:
            message = _("Several analysts are called %(name)s. Write the user name.")
        elif found:
            message = _("%(name)s is not an analyst.")
        else:
            message = _("Nobody on the staff is called %(name)s. An administrator adds the staff first.")
        row.fail_at(row.place(meaning), message % {"name": name})
        return None


def _in_order(people: Iterable[User]) -> tuple[User, ...]:
    return tuple(sorted(people, key=lambda person: person.pk))
