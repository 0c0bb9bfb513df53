"""A survey's zones and sensors as lines for the test's description."""

import re
from collections.abc import Iterator

import tomlkit

from reduction.survey.results import Survey, SurveyZone
from reports.language import Translator

_OUTSIDE_AIR_ZONES = 2  # GOST 26254, 4.10


def zone_channels(survey: Survey, number: int) -> dict[str, list[str]]:
    """The channels of each role in a zone, counted from 1.

    Their names begin with the element's, so that they clash with none already described.
    """
    prefix = "_".join(re.findall(r"[^\W_]+", survey.name.lower())) or "wall"
    marks = spot_marks(survey.zones[number - 1], number)
    outside = min(number, _OUTSIDE_AIR_ZONES)
    return {
        "flux": [f"{prefix}_q{mark}" for mark in marks],
        "air_inside": [f"{prefix}_t_in{number}"],
        "air_outside": [f"{prefix}_t_out{outside}"],
        "surface_inside": [f"{prefix}_tau_in{mark}" for mark in marks],
        "surface_outside": [f"{prefix}_tau_out{mark}" for mark in marks],
    }


def spot_marks(zone: SurveyZone, number: int) -> list[str]:
    """How the map and the channels' names tell a zone's sensors apart: 1a, 1b, 2."""
    if len(zone.sensors) == 1:
        return [str(number)]
    return [f"{number}{chr(ord('a') + index)}" for index in range(len(zone.sensors))]


def description_lines(survey: Survey, t: Translator) -> str:
    """TOML that is valid at the end of any description, even one of `[test]` alone."""
    return "\n".join([*_element(survey, t), *_channels(survey, t)]) + "\n"


def _element(survey: Survey, t: Translator) -> Iterator[str]:
    yield "[[elements]]"
    yield _pair("name", survey.name)
    yield _pair("width", round(survey.width, 3))
    yield _pair("height", round(survey.height, 3))
    for number, zone in enumerate(survey.zones, 1):
        yield "\n[[elements.zones]]"
        yield _pair("name", t(zone.name))
        yield _pair("area", zone.area)
        yield from (_pair(role, names) for role, names in zone_channels(survey, number).items())


def _channels(survey: Survey, t: Translator) -> Iterator[str]:
    sensors = {
        name: "flux" if role == "flux" else "temperature"
        for number in range(1, len(survey.zones) + 1)
        for role, names in zone_channels(survey, number).items()
        for name in names
    }
    yield "\n# " + t("Give each channel its real sensor, its error and its input or column.")
    for name, sensor in sensors.items():
        yield f"[channels.{tomlkit.key(name).as_string()}]"
        yield _pair("sensor", sensor)


def _pair(key: str, value: str | float | list[str]) -> str:
    return tomlkit.dumps({key: value}).rstrip("\n")
