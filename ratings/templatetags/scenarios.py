from typing import Any

from django import template

from ratings.models import Revision
from ratings.scenarios.named.tables import side_by_side
from ratings.scenarios.projection.model import HOUSE_MODEL

register = template.Library()


@register.inclusion_tag("ratings/scenarios/frozen.html")
def frozen_scenarios(revision: Revision, brief: bool = False) -> dict[str, Any]:
    """Nothing, if the revision has none. `brief` folds the figures away under the grades."""
    table = side_by_side(revision.scenarios) if revision.scenarios else None
    return {"revision": revision, "table": table, "brief": brief, "house_model": HOUSE_MODEL}
