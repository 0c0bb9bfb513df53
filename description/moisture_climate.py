"""The sides of a moisture run, filled in from the design conditions and any readings."""

from dataclasses import replace
from datetime import UTC
from typing import Any

import numpy as np

from description import InputError, Message
from description.moisture_sides import RANGES, OuterSide, Quantity, Side, Sky, check_range, twelve
from description.place import within
from envelope.messages import Finding
from envelope.moisture import climate as model
from envelope.moisture.materials import MG_PER_HOUR
from envelope.moisture.rain import monthly_rain
from envelope.moisture.records import Readings, place, present
from envelope.moisture.sun import Plane, irradiance
from envelope.moisture.timeline import Series, Timeline
from envelope.wall import Wall

# m²·h·Pa/mg. GOST 32494 gives no figures; these are customary in Russian practice, unconfirmed.
INNER_VAPOUR_RESISTANCE = 0.0266
OUTER_VAPOUR_RESISTANCE = 0.0133

# Sensors overshoot: hygrometers read past 100 % in fog, pyranometers below zero at night.
_SENSOR_SLACK = {"humidity": 10, "sun": 30}


class ClimateBuilder:
    """`findings` tell what `climate` had to assume."""

    def __init__(
        self, inside: Side, outside: OuterSide, wall: Wall, readings: Readings | None
    ) -> None:
        self.inside, self.outside, self.wall = inside, outside, wall
        self.findings = list(readings.findings if readings else ())
        self._readings = readings
        if readings and isinstance(outside.rain, str):
            self._readings = readings.with_blanks_as_zero(outside.rain)

    @property
    def source(self) -> str | Message | None:
        city, given = self.wall.conditions.city, self.outside
        from_city = city and city.months == self.wall.conditions.months
        if self._readings:
            return self._readings.source
        return (
            city.label
            if city and from_city and None in (given.temperature, given.humidity)
            else None
        )

    def climate(self, years: int, start_month: int) -> model.Climate:
        timeline = Timeline.of_years(years, start_month)
        if readings := self._readings:
            with within(readings.source):
                self._placement = place(readings.columns, readings.zone)
                for name, column in readings.columns.items():
                    self.findings += self._placement.gap_findings(name, column)
            timeline = self._placement.timeline(years, start_month)
        with within("inside"):
            inside = self._inside()
        with within("outside"):
            return model.Climate(timeline, inside, self._outside(), self._rain())

    def _inside(self) -> model.Side:
        conditions, given = self.wall.conditions, self.inside
        design = {"inside": given.temperature, "humidity": given.humidity}
        if any(value is None and key in conditions.assumed for key, value in design.items()):
            message = Message(
                "What is not given of the room's air is taken from {temperature:g} °C and "
                "{humidity:g} %.",
                temperature=conditions.inside,
                humidity=conditions.humidity,
            )
            self.findings.append(Finding("room-air-assumed", "info", "GOST 32494, 6.2", message))
        air = conditions.inside, conditions.humidity / 100
        return self._side(
            given, model.Side(*air, self.wall.exchange.inside, INNER_VAPOUR_RESISTANCE)
        )

    def _outside(self) -> model.Side:
        given, months = self.outside, self.wall.conditions.months
        if self.wall.adjacent is not None:
            months = None
        if months is None and (given.temperature is None or given.humidity is None):
            raise InputError(
                "the outdoor air is not known month by month. Give temperature and humidity in "
                "[outside], or in [design] a city that has monthly figures (`teplomer cities`)."
            )
        ventilated = any(layer.gap == "ventilated" for layer in self.wall.layers)
        if ventilated and (given.sun is not None or given.rain is not None):
            raise InputError(
                "sun and rain do not reach a wall behind a ventilated gap. Remove them."
            )
        air: tuple[model.Quantity, model.Quantity] = (np.nan, np.nan)
        if months:
            air = model.city_air(months)
        side = self._side(
            given, model.Side(*air, self.wall.exchange.outside, OUTER_VAPOUR_RESISTANCE)
        )
        if given.sun is None or given.absorptance is None:
            return side
        if isinstance(given.sun, Sky):
            return replace(side, absorbed_sun=self._sky(given.sun, given.absorptance))
        return replace(side, absorbed_sun=self._quantity("sun", given.sun, given.absorptance))

    def _side(self, given: Side, usual: model.Side) -> model.Side:
        """The usual side with what is given, and its vapour resistance brought to SI."""
        scales = {"temperature": 1, "humidity": 0.01, "alpha": 1, "surface_temperature": 1}
        changes: dict[str, Any] = {
            key: self._quantity(key, value, scale)
            for key, scale in scales.items()
            if (value := getattr(given, key)) is not None
        }
        resistance = (
            usual.vapour_resistance if given.vapour_resistance is None else given.vapour_resistance
        )
        return replace(usual, vapour_resistance=resistance / MG_PER_HOUR, **changes)

    def _quantity(self, key: str, given: Quantity, scale: float) -> model.Quantity:
        if isinstance(given, str):
            column = self._column(key, given)
            return self._placement.series(Series(column.times, scale * column.values))
        if isinstance(given, tuple):
            return model.monthly([scale * value for value in given])
        return scale * given

    def _sky(self, sky: Sky, absorptance: float) -> Series:
        assert self._readings is not None
        if self._readings.zone is UTC:
            raise InputError("the sun's place needs the weather file's clock. Give --timezone.")
        direct, diffuse = (present(self._column("sun", name)) for name in (sky.direct, sky.diffuse))
        scattered = np.interp(direct.times, diffuse.times, diffuse.values)
        plane = Plane(sky.latitude, sky.longitude, sky.azimuth, sky.tilt)
        light = irradiance(plane, direct.times, direct.values, scattered)
        return self._placement.series(Series(direct.times, absorptance * light))

    def _rain(self) -> Series | None:
        rain, hours = self.outside.rain, self.outside.rain_hours
        if isinstance(rain, str):
            return self._placement.rain(self._column("rain", rain))
        if rain is None or hours is None:
            return None
        return monthly_rain(twelve(rain), twelve(hours), self.outside.rain_spells)

    def _column(self, key: str, name: str) -> Series:
        assert self._readings is not None
        column, (low, high) = self._readings.columns[name], RANGES[key]
        clipped = column.values.clip(low, high)
        near = abs(clipped - column.values) <= _SENSOR_SLACK.get(key, 0)
        checked = Series(column.times, np.where(near, clipped, column.values))
        if len(values := present(checked).values):
            check_range(key, name, float(values.min()), float(values.max()))
        return checked
