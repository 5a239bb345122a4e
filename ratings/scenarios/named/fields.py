"""A scenario's fields by name, so that each is saved, merged and logged on its own."""

from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _

from core.characters import storable
from core.language import local
from core.refusals import Refusal
from methodologies.engine import Definition, NumberError, parse_number
from methodologies.engine.basics.numbers import plain, require_number
from methodologies.engine.cases.fields import year_number
from ratings.scenarios.named.scenario import LONGEST_NAME, LONGEST_NOTE, Scenario
from ratings.scenarios.projection.model import KINDS, Driver, projection_models
from ratings.scenarios.projection.projecting import MOST_YEARS

MOST_PLACES = 8


def field_values(scenario: Scenario) -> dict[str, str]:
    """As the form holds them. A driver with nothing typed is left out."""
    typed = {
        f"drivers.{key}.{year}": n for key, years in scenario.drivers.items() for year, n in years.items()
    }
    return typed | {
        "name": scenario.name,
        "note": scenario.note,
        "kind": scenario.kind,
        "years": str(scenario.years),
        "supports": scenario.supports,
        "in_report": "on" if scenario.in_report else "",
    }


def with_field(definition: Definition, scenario: Scenario, name: str, typed: str) -> Scenario:
    """Raises a `Refusal` that says what is wrong with the value."""
    typed = storable(typed).replace("\r\n", "\n").strip()
    match name.split("."):
        case ["name"]:
            if not 0 < len(tidy := " ".join(typed.split())) <= LONGEST_NAME:
                raise Refusal(_("Give the scenario a name of up to %(n)s characters.") % {"n": LONGEST_NAME})
            return replace(scenario, name=tidy)
        case ["note"]:
            if len(typed) > LONGEST_NOTE:
                raise Refusal(_("Keep this to %(n)s characters.") % {"n": LONGEST_NOTE})
            return replace(scenario, note=typed)
        case ["kind"] if typed in KINDS:
            return replace(scenario, kind=typed)
        case ["years"] if typed in map(str, range(MOST_YEARS + 1)):
            return replace(scenario, years=int(typed))
        case ["supports"] if not typed or typed in definition.factors:
            return replace(scenario, supports=typed)
        case ["in_report"]:
            return replace(scenario, in_report=bool(typed))
        case ["drivers", key, year] if str(year_number(year)) == year:
            if driver := projection_models()[scenario.kind].drivers.get(key):
                years = scenario.drivers.get(key, {}) | {year: _driver_value(driver, typed)}
                drivers = scenario.drivers | {key: {each: n for each, n in years.items() if n}}
                return replace(scenario, drivers={each: row for each, row in drivers.items() if row})
    raise Refusal(_("The scenario has no such field or choice. Reload the page."))


def typed_number(typed: str, *, percent: bool) -> Decimal | None:
    try:
        number = parse_number(typed, percent=percent)
    except NumberError as error:
        raise Refusal(local(error.text)) from None
    if number is not None and (require_number(number) * 10**MOST_PLACES).denominator != 1:
        raise Refusal(_("Give at most %(n)s decimal places.") % {"n": MOST_PLACES})
    return number


def _driver_value(driver: Driver, typed: str) -> str:
    if (number := typed_number(typed, percent=driver.unit == "percent")) is None:
        return ""
    least, most = driver.limits
    if not least <= require_number(number) <= most:
        raise Refusal(
            _("Enter a number from %(least)s to %(most)s.") % {"least": plain(least), "most": plain(most)}
        )
    return plain(require_number(number))
