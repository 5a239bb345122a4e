"""One company has one record, so that a second cannot escape the rules that bind the first."""

from collections.abc import Iterable

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record
from core.refusals import Refusal
from ratings.issuers.name_keys import CODE, code_key, keys_of, name_key, stem
from ratings.models import Issuer, IssuerKey
from ratings.reasons import given_reason
from ratings.support.setbacks import refresh_flags
from ratings.team.conflicts import conflicted_ids, recuse

LINKED = Event("issuer.linked", _("Ruled on whether two records are one company"))
SHORTEST_STEM = 2


def present_keys(issuer: Issuer) -> set[str]:
    return keys_of(issuer.name, issuer.name_en, issuer.credit_code)


def keys_now(issuer: Issuer) -> set[str]:
    """With those of the former names that it lists."""
    former = (keys_of(name, "", "") for name in issuer.former_name_list)
    return present_keys(issuer).union(*former)


def remember_keys(issuer: Issuer, keys: Iterable[str]) -> None:
    IssuerKey.objects.bulk_create([IssuerKey(issuer=issuer, key=key) for key in keys], ignore_conflicts=True)


def why_not_named_so(issuer: Issuer, keys: set[str]) -> str | None:
    if (other := namesake(issuer, keys)) is None:
        return None
    return _(
        "This looks like the issuer “%(other)s”, which has or once had this name or code. Use that "
        "record. If they are two companies, give each its credit code, or ask compliance."
    ) % {"other": other.name}


def namesake(issuer: Issuer, keys: set[str]) -> Issuer | None:
    """Another company that has, or once had, one of these keys. Two credit codes tell like names apart."""
    for taken in IssuerKey.objects.filter(key__in=keys).select_related("issuer").order_by("id"):
        other = taken.issuer
        if other.company_id != issuer.company_id and (
            taken.key[0] == CODE or not _coded_apart(issuer, other)
        ):
            return other
    return None


def resembling(issuer: Issuer) -> Issuer | None:
    """Another company whose name holds this one's, or is part of it, as a short name is."""
    own = stem(name_key(issuer.name))
    if len(own) < SHORTEST_STEM:
        return None
    # The database only narrows the search: stems are compared below. A key has nothing but letters.
    alike = Q(key__contains=own[:SHORTEST_STEM]) | Q(key__regex=f"^[{own}]{{{SHORTEST_STEM}}}")
    for key, other_id in IssuerKey.objects.filter(alike).order_by("id").values_list("key", "issuer"):
        theirs = stem(key)
        if other_id != issuer.pk and len(theirs) >= SHORTEST_STEM and (own in theirs or theirs in own):
            other = Issuer.objects.get(id=other_id)
            if other.company_id != issuer.company_id and not _coded_apart(issuer, other):
                return other
    return None


@action
def link_records(actor: User, issuer: Issuer, other: Issuer | None, reason: str) -> None:
    """Rule that this record is the same company as the other or, with None, that it stands alone."""
    require_role(actor, Role.COMPLIANCE)
    issuer.refresh_from_db()
    after = {"same_as": other, "reason": given_reason(reason)}
    records = list(issuer.records.values_list("id", flat=True))
    if other:
        other.refresh_from_db()
        if other.company_id == issuer.company_id:
            raise Refusal(_("These records already count as one company."))
        issuer.records.update(same_as=other.company_id)
    elif rest := list(issuer.records.exclude(id=issuer.pk).order_by("id")):
        issuer.records.update(same_as=rest[0])
        Issuer.objects.filter(id__in=[issuer.pk, rest[0].pk]).update(same_as=None)
    else:
        raise Refusal(_("No other record counts as this company."))
    refresh_flags(records)
    record(actor, LINKED, issuer, before={"same_as": issuer.same_as}, after=after)
    issuer.refresh_from_db()
    for person in User.objects.filter(id__in=conflicted_ids(issuer)):
        recuse(actor, person, issuer)


def _coded_apart(one: Issuer, other: Issuer) -> bool:
    codes = {code_key(one.credit_code), code_key(other.credit_code)}
    return len(codes - {""}) == 2
