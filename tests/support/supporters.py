"""The worked table of docs/support.md, and cases that name a supporter. Every company is invented."""

import re
from datetime import timedelta
from functools import cache

from methodologies import engine
from tests.support.engine import CORPORATE, DOCS, example


def adopted_source(source=None, **steps):
    """The definition that an agency gets by following the page, with any further changes to its steps."""
    data = engine.parse_source(source or engine.shipped_sources()[CORPORATE])
    [block] = re.findall(r"```yaml\n(.*?)```", (DOCS / "support.md").read_text(), re.DOTALL)
    for section, entries in engine.parse_source(block).items():
        data[section] |= entries
    for name, changes in steps.items():
        merged = data["steps"].get(name, {}) | changes
        data["steps"][name] = {key: value for key, value in merged.items() if value is not None}
    return engine.dump_source(data)


@cache
def adopted():
    return engine.load_definition(adopted_source())


def supporter(name="虚构控股集团", **more):
    return {"name": name, "ability": "虚构的能力分析", "willingness": "虚构的意愿分析", **more}


def standing_alone_at(grade):
    """A case of the corporate methodology whose indicative grade is aa."""
    notches = engine.distance("aa", grade)
    moved = [{"factor": "other", "amount": notches, "reason": "Invented"}] if notches else []
    return example(CORPORATE, adjustments=moved)


def leaning(case, entry, notches=0, **judgments):
    lift = [{"factor": "support", "amount": notches, "reason": "Invented"}] if notches else []
    return case | {
        "supporters": {"supporter": entry} if entry else {},
        "judgments": case["judgments"] | judgments,
        "adjustments": [*case.get("adjustments", ()), *lift],
    }


def rated_issuer(cast, name, grade, **fields):
    """Rated a hundred days ago, before this system."""
    from core import clock
    from ratings.history.actions import record_earlier_rating
    from ratings.issuers.actions import create_issuer

    issuer = create_issuer(cast.lead, name=name, **fields)
    record_earlier_rating(cast.compliance, issuer, clock.today() - timedelta(days=100), grade)
    return issuer
