"""Compare a reading with a real filing's expected.json."""

from decimal import Decimal
from types import SimpleNamespace


def score(expected, statements, unconfirmed):
    def flat(years):
        return {
            (int(year), key): Decimal(x or 0) for year, items in years.items() for key, x in items.items()
        }

    wanted, notes, sure, offered = map(
        flat, (expected["statements"], expected["from_notes"], statements, unconfirmed)
    )
    return SimpleNamespace(
        count=sum(map(bool, wanted.values())),
        wrong=[key for key, value in (wanted | notes).items() if sure.get(key, value) != value],
        missed=[key for key, value in wanted.items() if value and key not in sure],
        notes=len(notes),
        notes_missed=[key for key, value in notes.items() if (offered | sure).get(key) != value],
    )
