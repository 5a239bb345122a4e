from compliance.disclosure.items import Kind, key_of
from compliance.models import Disclosure
from ratings.models import HistoryEvent, Rating


def disclosure_of(rating: Rating) -> list[dict[str, object]]:
    """Each ruling on the rating or its reports, for its evidence pack. Other issuers' items are left out."""
    names = {key_of(Kind.REPORT, report.pk): report.number for report in rating.reports.all()}
    names |= {key_of(Kind.ENTRY, event.pk): "rating" for event in HistoryEvent.objects.filter(rating=rating)}
    if not names:
        return []
    rulings = Disclosure.objects.filter(items__has_any_keys=list(names)).select_related("by").order_by("id")
    return [
        {
            "item": names[key],
            "public": ruling.public,
            "despite_warnings": bool(ruling.items[key]),
            "reason": ruling.reason,
            "by": ruling.by,
            "at": ruling.created_at,
        }
        for ruling in rulings
        for key in names
        if key in ruling.items
    ]
