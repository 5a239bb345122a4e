"""The database refuses to change an approved version, other than to retire it once.

Deleting one is refused by its sealed approval's foreign key.
"""

from collections.abc import Iterator

from core.audit.guards import Guard
from methodologies.models import MethodologyVersion

TABLE = MethodologyVersion._meta.db_table
FROZEN = ("id", "key", "number", "source", "sha256", "shipped", "based_on_id", "effective_from", "created_at")
MESSAGE = "an approved methodology version never changes"


def version_guards(vendor: str) -> Iterator[Guard]:
    differs = "IS DISTINCT FROM" if vendor == "postgresql" else "IS NOT"
    changes = [f'NEW."{column}" {differs} OLD."{column}"' for column in FROZEN]
    changes.append(f"(OLD.retired_on IS NOT NULL AND NEW.retired_on {differs} OLD.retired_on)")
    approved_and_changed = f"OLD.effective_from IS NOT NULL AND ({' OR '.join(changes)})"
    yield Guard(f"{TABLE}_frozen", TABLE, "UPDATE", MESSAGE, when=approved_and_changed)
