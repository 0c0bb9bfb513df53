"""`[chamber]` and `[conditions]`: what surrounds the element during the test."""

from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, TypeAdapter, model_validator

from description import InputError
from description.channels import Quantity
from description.design import Temperature
from description.moments import Day, Moment
from description.section import Name, Names, Number, Section

OBSERVED: dict[str, Quantity] = {
    "humidity_inside": "humidity",
    "humidity_outside": "humidity",
    "wind": "wind",
    "pressure": "pressure",
}
_RANGES = {"humidity": (0, 100), "wind": (0, 100), "pressure": (-10_000, 10_000)}

_Humidity = Annotated[Number, Field(gt=1, le=100)]


def _figure_or_channels(given: Any) -> float | tuple[str, ...]:
    if type(given) in (int, float):
        return float(given)
    names: tuple[str, ...] = TypeAdapter(Names).validate_python(given)
    return names


_FigureOrChannels = Annotated[float | tuple[str, ...], PlainValidator(_figure_or_channels)]


class Chamber(Section):
    """Set points, in °C and %. `settled` is when they were reached, if before the record began."""

    inside: Temperature
    outside: Temperature
    humidity_inside: _Humidity | None = None
    humidity_outside: _Humidity | None = None
    settled: Moment | None = None
    checked: Day | None = None

    @model_validator(mode="after")
    def _inside_is_the_warm_side(self) -> Self:
        if self.inside <= self.outside:
            raise InputError("inside is the warm compartment, and must be warmer than outside.")
        return self


class Surroundings(Section):
    """GOST 26254, 4.10 and 5.7. A quantity is a list of channels, or its mean as a figure."""

    humidity_inside: _FigureOrChannels | None = None
    humidity_outside: _FigureOrChannels | None = None
    wind: _FigureOrChannels | None = None
    wind_direction: Name | None = None
    pressure: _FigureOrChannels | None = None
    room_height: Annotated[Number, Field(ge=1, le=100)] | None = None
    vertical: Names = ()

    @model_validator(mode="after")
    def _figures_are_possible(self) -> Self:
        for key, quantity in OBSERVED.items():
            low, high = _RANGES[quantity]
            if isinstance(figure := getattr(self, key), float) and not low <= figure <= high:
                raise InputError(
                    "{key} = {given:g} is out of range; it must be from {low:g} to {high:g}.",
                    key=key,
                    given=figure,
                    low=low,
                    high=high,
                )
        return self
