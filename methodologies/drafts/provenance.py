"""Keep a draft honest about its sources: a rule that departs from the publication is a house assumption."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import product
from typing import Any

from django.utils.translation import gettext as _

from core.language import local
from core.refusals import Refusal
from methodologies.engine import Text
from methodologies.engine.basics.text import join
from methodologies.engine.language.items import common_assumptions
from methodologies.versions.documents import Data, Path, at, listed, pair_of, text_of

SOURCE_KEYS = ("source", "source_when", "list_source")
# Keys that change no outcome, and `fallback`, whose rules have sources of their own.
NOT_FIGURES = {"label", "guidance", "group", "names", "beside", "fallback", *SOURCE_KEYS}
YEAR_WEIGHTS = Text("年度权重", "Year weights")


class ReasonNeeded(Refusal):
    pass


def mark_departures(data: Data, ancestors: Sequence[Data], previous: Data, reason: Text | None) -> None:
    """Re-source, in `data`, every rule that is found as it stands in none of the `ancestors`.

    `previous` is the draft before this change: `reason` is given for the rules that differ from it.
    """
    if not ancestors:
        return
    _refuse_promoted_assumptions(data, ancestors)
    unexplained = []
    for path in _rule_paths(data):
        rule, figures = at(data, path), _figures(at(data, path))
        twins = [ancestor for ancestor in ancestors if _figures(at(ancestor, path)) == figures]
        if any(_keeps_sources(data, twin, path) for twin in twins):
            continue
        if any(_restore_sources(data, twin, path) for twin in twins):
            continue
        written = _written_for_draft(listed(rule["source"]), data, ancestors)
        explained = written and not _published(_cited(rule), data)
        if reason and (not explained or _figures(at(previous, path)) != figures):
            _make_house(data, path, reason, written)
        elif not explained:
            unexplained.append(_label(data, path))
    if unexplained:
        message = _("Give a reason for changing %(rules)s. It is shown as a house assumption from now on.")
        raise ReasonNeeded(message % {"rules": local(join(unexplained[:10]))})


def assumption_id(path: Path) -> str:
    name = "changed_" + "_".join(str(key) for key in (path[1:] if path[0] == "steps" else path))
    return name if len(name) <= 60 else f"{name[:51]}_{sha256(name.encode()).hexdigest()[:8]}"


def _rule_paths(data: Data) -> Iterator[Path]:
    yield ("years",)
    for section in ("judgments", "evidence", "factors", "steps"):
        for name, rule in data.get(section, {}).items():
            yield (section, name)
            fallback = rule.get("fallback")
            if isinstance(fallback, list):
                yield from ((section, name, "fallback", index) for index in range(len(fallback)))
            elif fallback:
                yield (section, name, "fallback")


def _figures(rule: Any) -> Any:
    """What a rule says, without its wording, its sources or its spacing."""
    if not isinstance(rule, dict):
        return None
    said = {key: value for key, value in rule.items() if key not in NOT_FIGURES and value is not None}
    if "rules" in said:
        said["rules"] = {band: _figures(limits) for band, limits in said["rules"].items()}
    return _without_spaces(said)


def _without_spaces(value: Any) -> Any:
    if isinstance(value, dict):
        return {_without_spaces(key): _without_spaces(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [_without_spaces(entry) for entry in value]
    return "".join(value.split()) if isinstance(value, str) else value


def _citations(rule: Data) -> list[tuple[Data, str]]:
    """Each place in a rule that names sources, as a mapping and a key."""
    conditional = rule.get("source_when", {})
    return [
        *((rule, key) for key in ("source", "list_source") if key in rule),
        *((conditional, condition) for condition in conditional),
        *((limits, "source") for limits in (rule.get("rules") or {}).values() if "source" in limits),
    ]


def _cited(rule: Data) -> list[str]:
    return [name for holder, key in _citations(rule) for name in listed(holder[key])]


def _published(names: list[str], data: Data) -> list[str]:
    return [
        name for name in names if name in data.get("references", {}) and not at(data, ("assumptions", name))
    ]


def _keeps_sources(data: Data, twin: Data, path: Path) -> bool:
    """An unchanged rule may cite other sources, as long as it claims no more authority than it had."""
    now, then = _cited(at(data, path)), _cited(at(twin, path))
    if assumption_id(path) in now and assumption_id(path) not in then:
        return False
    published_now, published_then = _published(now, data), _published(then, twin)
    if not published_now:
        return True
    return bool(published_then) and len(now) - len(published_now) >= len(then) - len(published_then)


def _restore_sources(data: Data, twin: Data, path: Path) -> bool:
    """A figure that was put back as it was gets its sources back."""
    rule, original, own = at(data, path), at(twin, path), assumption_id(path)
    if own not in _cited(rule) or own in _cited(original):
        return False
    rule |= {key: original[key] for key in (*SOURCE_KEYS, "rules") if key in original}
    for section, name in product(("references", "assumptions"), _cited(original)):
        if entry := at(twin, (section, name)):
            data.setdefault(section, {}).setdefault(name, entry)
    _drop_unused(data, [own])
    return True


def _written_for_draft(names: list[str], data: Data, ancestors: Sequence[Data]) -> list[str]:
    """The house assumptions among these that are new or reworded, and so can speak for a changed rule."""
    entries = {name: entry for name in names if (entry := at(data, ("assumptions", name)))}
    return [
        name
        for name, entry in entries.items()
        if all(at(ancestor, ("assumptions", name)) != entry for ancestor in ancestors)
    ]


def _make_house(data: Data, path: Path, reason: Text, written: list[str]) -> None:
    """The rule's earlier assumptions go too: they describe the figures as they were."""
    rule, own = at(data, path), assumption_id(path)
    earlier = listed(rule["source"])
    for holder, key in _citations(rule):
        if _published(listed(holder[key]), data):
            holder[key] = own
    kept = [name for name in written if name != own]
    rule["source"] = [own, *kept] if kept else own
    label = Text("本机构自定：{rule}", "Set by this agency: {rule}").format(rule=_label(data, path))
    data.setdefault("assumptions", {})[own] = {"label": pair_of(label), "reason": pair_of(reason)}
    _drop_unused(data, earlier)


def _drop_unused(data: Data, names: list[str]) -> None:
    used = {name for path in _rule_paths(data) for name in _cited(at(data, path))}
    for name in set(names) - used - set(common_assumptions()):
        data["assumptions"].pop(name, None)


def _label(data: Data, path: Path) -> Text:
    label = text_of(at(data, (*path[:2], "label"))) or YEAR_WEIGHTS
    return label + Text("的替代规则", ", fallback") if "fallback" in path[2:] else label


def _refuse_promoted_assumptions(data: Data, ancestors: Sequence[Data]) -> None:
    for name in _published(list(data.get("references", {})), data):
        was_house = name in common_assumptions() or any(at(old, ("assumptions", name)) for old in ancestors)
        if was_house and not any(_published([name], old) for old in ancestors):
            message = _("“%(name)s” is a house assumption and cannot be listed as part of the publication.")
            raise Refusal(message % {"name": name})
