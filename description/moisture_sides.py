"""The `[inside]` and `[outside]` tables of a moisture run.

A quantity is one number, twelve for the months, or the name of a column or channel.
"""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from description import InputError
from description.refusals import excluded, needs_both
from description.section import Name, Number, Section
from envelope.climate import MONTH_DAYS

Quantity = float | tuple[float, ...] | str

RANGES = {
    "temperature": (-90, 100),
    "surface_temperature": (-90, 100),
    "humidity": (0, 100),
    "alpha": (1, 1000),
    "sun": (0, 1500),
    "rain": (0, 2000),
    "rain_hours": (0, 744),
}
_UNITS = {
    "temperature": "°C",
    "surface_temperature": "°C",
    "humidity": "%",
    "sun": "W/m²",
    "rain": "mm",
}


def _form(given: Any) -> str:
    forms: dict[type, str] = {
        str: "column",
        list: "months",
        tuple: "months",
        dict: "table",
        Sky: "table",
    }
    return forms.get(type(given), "number")


def _twelve(values: tuple[float, ...]) -> tuple[float, ...]:
    if len(values) != 12:
        raise InputError(
            "{count} values are given. Give twelve, January first, with decimal points.",
            count=len(values),
        )
    return values


class Sky(Section):
    """The sun from a weather file's direct normal and diffuse horizontal light. Degrees."""

    direct: Name
    diffuse: Name
    latitude: Annotated[Number, Field(ge=-90, le=90)]
    longitude: Annotated[Number, Field(ge=-180, le=180)]
    azimuth: Annotated[Number, Field(ge=0, le=360)]
    tilt: Annotated[Number, Field(ge=0, le=180)] = 90.0


_Number = Annotated[Number, Tag("number")]
_Months = Annotated[tuple[Number, ...], AfterValidator(_twelve), Tag("months")]
_Column = Annotated[Name, Tag("column")]
_Quantity = Annotated[
    _Number | _Months | _Column,
    Discriminator(lambda given: _form(given).replace("table", "number")),
]
_Figures = Annotated[
    _Number | _Months,
    Discriminator(lambda given: "months" if _form(given) == "months" else "number"),
]
_Sun = Annotated[_Number | _Months | _Column | Annotated[Sky, Tag("table")], Discriminator(_form)]


class Side(Section):
    temperature: _Quantity | None = None
    humidity: _Quantity | None = None
    surface_temperature: _Quantity | None = None
    alpha: _Figures | None = None
    vapour_resistance: Annotated[Number, Field(ge=0, le=1e6)] | None = None

    @property
    def columns(self) -> dict[str, str]:
        units: dict[str, str] = {}
        for key, value in self:
            if isinstance(value, Sky):
                units |= dict.fromkeys((value.direct, value.diffuse), _UNITS[key])
            elif isinstance(value, str):
                units[value] = _UNITS[key]
        return units

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        for key, value in self:
            if key in RANGES and isinstance(value, float | tuple):
                values = value if isinstance(value, tuple) else (value,)
                check_range(key, key, min(values), max(values))
        return self


class OuterSide(Side):
    sun: _Sun | None = None
    absorptance: Annotated[Number, Field(ge=0, le=1)] | None = None
    rain: _Quantity | None = None
    rain_hours: _Figures | None = None
    rain_spells: Annotated[int, Field(ge=1, le=28, strict=True)] = 1

    @model_validator(mode="after")
    def _check_sun(self) -> Self:
        if (self.sun is None) != (self.absorptance is None):
            raise needs_both("sun", "absorptance")
        if self.sun is not None and self.surface_temperature is not None:
            raise excluded("sun", "surface_temperature")
        return self

    @model_validator(mode="after")
    def _check_rain(self) -> Self:
        if isinstance(self.rain, str):
            for key in {"rain_hours", "rain_spells"} & self.model_fields_set:
                raise InputError("rain from a column brings its own hours. Remove {key}.", key=key)
        elif self.rain is not None or self.rain_hours is not None:
            if self.rain is None or self.rain_hours is None:
                raise needs_both("rain", "rain_hours")
            months = zip(twelve(self.rain), twelve(self.rain_hours), MONTH_DAYS, strict=True)
            for month, (amount, hours, days) in enumerate(months, 1):
                if amount > 0 and not 0.1 <= hours <= 24 * days:
                    raise InputError(
                        "month {month} has rain, so its rain_hours must be from 0.1 to {most}.",
                        month=month,
                        most=24 * days,
                    )
        return self


def twelve(given: float | tuple[float, ...]) -> tuple[float, ...]:
    return given if isinstance(given, tuple) else (given,) * 12


def check_range(key: str, name: str, least: float, most: float) -> None:
    """`name` is what the user calls the values of `key`."""
    low, high = RANGES[key]
    if least < low or most > high:
        raise InputError(
            "'{name}' holds {value:g}, which is outside {low:g} … {high:g}. Check it and its unit.",
            name=name,
            value=least if least < low else most,
            low=low,
            high=high,
        )
    if key == "humidity" and 0 < most <= 1:
        raise InputError("'{name}' looks like a fraction. Give the humidity in %.", name=name)
