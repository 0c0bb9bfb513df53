"""The options of the forms' lists, as values with their labels."""

from functools import cache
from typing import get_args
from zoneinfo import available_timezones

import teplomer
from description.channels import SENSORS
from envelope.conditions import Building
from reports.design.terms import building_name
from reports.language import Translator

Choices = dict[str, str]


def cities(t: Translator) -> Choices:
    names = sorted(t(city.label) for city in teplomer.cities().entries)
    return {"": t("Not chosen")} | {name: name for name in names}


def buildings(t: Translator) -> Choices:
    return {building: building_name(building, t) for building in get_args(Building)}


@cache
def time_zones() -> Choices:
    names = (name for name in available_timezones() if "/" in name or name == "UTC")
    return {name: name for name in sorted(names)}


def sensors(t: Translator) -> Choices:
    named = {
        "temperature": t("Temperature, °C"),
        "flux": t("Heat flux, W/m²"),
        "flux-plate": t("Flux plate, mV"),
        "humidity": t("Room humidity, %"),
        "wind": t("Wind speed, m/s"),
        "pressure": t("Air pressure difference, Pa"),
        "solar": t("Sunshine, W/m²"),
    }
    for sensor in SENSORS:
        family, _, grade = sensor.partition("-")
        if family == "thermocouple":
            named[sensor] = t("Thermocouple {grade}, mV", grade=grade)
        elif family == "rtd":
            named[sensor] = t("RTD {grade}, Ω", grade=grade)
    return named
