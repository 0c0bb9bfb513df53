"""The fields of `[design]`, which a test and the wall calculator share."""

from typing import Any

from teplomer.web.forms import Form

_NUMBERS = ("inside", "outside", "humidity", "heating_days", "heating_temperature")

DESIGN_KEYS = ("city", "building", *_NUMBERS)
DESIGN_PLACES = {"design": "design"} | {f"design.{key}": f"design-{key}" for key in DESIGN_KEYS}


def design_of(form: Form) -> dict[str, Any]:
    """None is a key that was left empty. The kind of building alone is no design."""
    table: dict[str, Any] = {"city": form.text("design-city")}
    table |= {key: form.number(f"design-{key}") for key in _NUMBERS}
    if any(value is not None for value in table.values()):
        table["building"] = form.text("design-building")
    return table
