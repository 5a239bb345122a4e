"""Start, change and discard a draft."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record
from core.refusals import Refusal, refuse_if
from methodologies.drafts.provenance import mark_departures
from methodologies.engine import Definition, Text, dump_source, parse_source
from methodologies.models import MethodologyVersion
from methodologies.models.versions import digest_of, next_number
from methodologies.versions.documents import changed_values, pair_of
from methodologies.versions.faults import require_usable

COPIED = Event("methodology.copied", _("Copied a methodology version to a draft"))
UPLOADED = Event("methodology.uploaded", _("Uploaded a draft methodology"))
EDITED = Event("methodology.edited", _("Edited a draft methodology"))
DISCARDED = Event("methodology.discarded", _("Discarded a draft methodology"))

NOT_A_DRAFT = _("This version is no longer a draft, so it cannot change. Copy it to make a new draft.")
STALE = _("The draft has changed since you opened this page. Look at it again first.")


@action
def copy_version(actor: User, version: MethodologyVersion) -> MethodologyVersion:
    require_role(actor, Role.METHODOLOGIST)
    version.refresh_from_db()
    settled = version.shipped or version.effective_from is not None
    draft = create_draft(version.key, version.source, version if settled else version.based_on)
    # Whoever edited a draft cannot approve its copy either.
    draft.editors.add(actor, *([] if settled else version.editors.all()))
    record(actor, COPIED, draft, after={"version": str(draft), "from": str(version), "sha256": draft.sha256})
    return draft


def upload_draft(actor: User, source: str, reason: Text | None = None) -> MethodologyVersion:
    """A new methodology, or the next version of the one whose id the file has."""
    require_role(actor, Role.METHODOLOGIST)
    definition = _usable_definition(source)
    base = _base_of(definition)
    return _store_upload(
        actor, definition.id, marked_source(source, base, base.source if base else source, reason), base
    )


def why_not_edit(version: MethodologyVersion) -> StrOrPromise | None:
    if not version.is_draft:
        return NOT_A_DRAFT
    return (
        _("This draft came with the software and stays as it is. Copy it to change it.")
        if version.shipped
        else None
    )


def save_draft(
    actor: User,
    draft: MethodologyVersion,
    seen: str,
    source: str,
    reason: Text | None = None,
    *,
    whole_file: bool = False,
) -> None:
    """Replace the text whose SHA-256 is `seen`. Figures that it changes need a `reason`.

    The file of a wholly new methodology is its only original, so a `whole_file` may correct it freely.
    """
    require_role(actor, Role.METHODOLOGIST)
    draft.refresh_from_db()
    refuse_if(why_not_edit(draft))
    if _usable_definition(source).id != draft.key:
        raise Refusal(
            _("The file's id must stay “%(key)s”, or be uploaded as a new methodology.") % {"key": draft.key}
        )
    source = marked_source(source, draft.based_on or (None if whole_file else draft), draft.source, reason)
    changes = changed_values(parse_source(draft.source), parse_source(source))
    before = {".".join(map(str, path)): old for path, old, _new in changes}
    after: dict[str, object] = {".".join(map(str, path)): new for path, _old, new in changes}
    _store_edit(actor, draft, seen, source, before, after | ({"reason": pair_of(reason)} if reason else {}))


@action
def discard_draft(actor: User, draft: MethodologyVersion) -> None:
    require_role(actor, Role.METHODOLOGIST)
    draft.refresh_from_db()
    refuse_if(None if draft.is_draft else NOT_A_DRAFT)
    draft.discarded = True
    draft.save(update_fields=["discarded"])
    record(actor, DISCARDED, draft, after={"version": str(draft), "sha256": draft.sha256})


def _usable_definition(source: str) -> Definition:
    definition = require_usable(source).definition
    assert definition is not None
    return definition


def _base_of(definition: Definition) -> MethodologyVersion | None:
    """A file under a new id that names a shipped publication is still judged against that publication."""
    if base := MethodologyVersion.objects.approved().filter(key=definition.id).last():
        return base
    for version in MethodologyVersion.objects.filter(shipped=True).reverse():
        known = version.definition
        same_publisher = (
            known.publisher.zh == definition.publisher.zh or known.publisher.en == definition.publisher.en
        )
        if same_publisher and known.version == definition.version:
            return version
    return None


def marked_source(source: str, base: MethodologyVersion | None, previous: str, reason: Text | None) -> str:
    """The text to store: as it came, comments and all, unless a source had to change."""
    ancestors = [*base.family.filter(shipped=True).exclude(pk=base.pk), base] if base else []
    data = parse_source(source)
    mark_departures(
        data, [parse_source(version.source) for version in ancestors], parse_source(previous), reason
    )
    if data != parse_source(source):
        source = dump_source(data)
        require_usable(source)
    return source


def create_draft(key: str, source: str, base: MethodologyVersion | None) -> MethodologyVersion:
    """For an action, which adds the editors and the audit entry."""
    draft = MethodologyVersion(
        key=key, number=next_number(key), source=source, sha256=digest_of(source), based_on=base
    )
    draft.save()
    return draft


@action
def _store_upload(actor: User, key: str, source: str, base: MethodologyVersion | None) -> MethodologyVersion:
    require_role(actor, Role.METHODOLOGIST)
    draft = create_draft(key, source, base)
    draft.editors.add(actor)
    record(actor, UPLOADED, draft, after={"version": str(draft), "sha256": draft.sha256})
    return draft


@action
def _store_edit(
    actor: User,
    draft: MethodologyVersion,
    seen: str,
    source: str,
    before: dict[str, str],
    after: dict[str, object],
) -> None:
    require_role(actor, Role.METHODOLOGIST)
    compared = draft.sha256
    draft.refresh_from_db()
    refuse_if(why_not_edit(draft))
    refuse_if(None if seen == compared == draft.sha256 else STALE)
    if source == draft.source:
        return
    draft.source, draft.sha256 = source, digest_of(source)
    draft.save(update_fields=["source", "sha256"])
    draft.editors.add(actor)
    record(actor, EDITED, draft, before={**before, "sha256": seen}, after={**after, "sha256": draft.sha256})
