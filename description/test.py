"""The description of a whole test, and the checks between its tables."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, Self
from zoneinfo import ZoneInfo, available_timezones

from pydantic import Field, field_validator, model_validator

from description import InputError
from description.channels import Channel, Quantity
from description.conditions import OBSERVED, Chamber, Surroundings
from description.design import Design
from description.elements import ROLES, Element, Zone
from description.instruments import Input, Instrument, check_lines
from description.iso9869 import Iso9869
from description.layers import design_profile
from description.place import within
from description.protocol import ProtocolDetails
from description.section import Name, Section, suggestion
from description.times import Exclusion, HandPeriod

STANDARD_INTERVAL = 3 * 3600
"""Seconds between readings by GOST 26254, 5.6."""

_SECONDS = {"s": 1, "с": 1, "m": 60, "min": 60, "мин": 60, "h": 3600, "ч": 3600}


def time_zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = suggestion(name, sorted(available_timezones()), otherwise="Europe/Moscow")
        raise InputError("unknown time zone '{name}'. {hint}", name=name, hint=hint) from None


def _seconds(interval: str) -> int:
    found = re.fullmatch(r"(\d+(?:[.,]\d+)?) ?(\w+)", interval.strip().lower())
    seconds = float(found[1].replace(",", ".")) * _SECONDS.get(found[2], 0) if found else 0
    if seconds < 1 or seconds % 1 or STANDARD_INTERVAL % seconds:
        raise InputError(
            "'{interval}' does not divide 3 hours into whole seconds. Write, for example, "
            '"3h", "10min" or "30s".',
            interval=interval,
        )
    return int(seconds)


class Settings(Section):
    """`[test]`. In a store shared by several tests this one is known by `id`, or else by `name`."""

    name: Name
    id: Name | None = None
    kind: Literal["field", "chamber"] = "field"
    timezone: str
    interval: str = "3h"

    @property
    def zone(self) -> ZoneInfo:
        return time_zone(self.timezone)

    @property
    def interval_seconds(self) -> int:
        return _seconds(self.interval)

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        return time_zone(name).key

    @field_validator("interval")
    @classmethod
    def _divides_three_hours(cls, interval: str) -> str:
        _seconds(interval)
        return interval


class Description(Section):
    test: Settings
    protocol: ProtocolDetails = Field(default_factory=ProtocolDetails)
    design: Design | None = None
    chamber: Chamber | None = None
    conditions: Surroundings = Field(default_factory=Surroundings)
    iso9869: Iso9869 = Field(default_factory=Iso9869)
    instruments: dict[Name, Instrument] = Field(default_factory=dict)
    channels: dict[Name, Channel] = Field(min_length=1)
    elements: tuple[Element, ...] = ()
    periods: tuple[HandPeriod, ...] = ()
    exclusions: tuple[Exclusion, ...] = ()

    def zones(self) -> Iterator[tuple[Element, Zone]]:
        return ((element, zone) for element in self.elements for zone in element.zones)

    @property
    def zone_channels(self) -> tuple[str, ...]:
        """Every channel that a zone or one of its layers names."""
        lists = (n for _, zone in self.zones() for _, n in (*zone.roles.items(), *zone.faces()))
        return tuple(dict.fromkeys(name for names in lists for name in names))

    def observed_by(self, key: str) -> tuple[str, ...]:
        """The channels of a quantity of `[conditions]`.

        Where it is not given, the test's only sensor of wind, pressure or humidity serves.
        """
        if (given := getattr(self.conditions, key)) is not None:
            return given if isinstance(given, tuple) else ()
        if key == "humidity_outside":
            return ()
        fitting = [name for name, c in self.channels.items() if c.quantity == OBSERVED[key]]
        free = tuple(name for name in fitting if name not in self.observed_by("humidity_outside"))
        return free if len(free) == 1 else ()

    @model_validator(mode="after")
    def _zones_name_fitting_channels(self) -> Self:
        for i, element in enumerate(self.elements, 1):
            for j, zone in enumerate(element.zones, 1):
                for role, names in zone.roles.items():
                    for name in names:
                        self._check_channel(f"elements[{i}].zones[{j}].{role}", name, ROLES[role])
                for key, names in zone.faces():
                    for name in names:
                        self._check_channel(f"elements[{i}].zones[{j}].{key}", name, "temperature")
        return self

    @model_validator(mode="after")
    def _chamber_has_set_points(self) -> Self:
        if (self.test.kind == "chamber") != (self.chamber is not None):
            keys = ('kind = "chamber"', "[chamber]")
            raise InputError("{keys} go together. Give both or neither.", keys=keys)
        return self

    @model_validator(mode="after")
    def _conditions_name_fitting_channels(self) -> Self:
        for key, quantity in OBSERVED.items():
            for name in self.observed_by(key):
                self._check_channel(f"conditions.{key}", name, quantity)
        for name in self.conditions.vertical:
            self._check_channel("conditions.vertical", name, "temperature")
            if self.channels[name].height is None:
                raise InputError(
                    "channels.{name}: a sensor of the room's vertical needs its height above the "
                    "floor, in m. Add height.",
                    name=name,
                )
        return self

    @model_validator(mode="after")
    def _periods_follow_each_other(self) -> Self:
        spans = [period.span(self.test.zone) for period in self.periods]
        for number, (start, end) in enumerate(spans, 1):
            if end <= start:
                raise InputError(
                    "periods[{number}]: end must be later than start. It is exclusive: for one "
                    "day, give the next day's date.",
                    number=number,
                )
        for (_, end), (start, _) in pairwise(sorted(spans)):
            if start < end:
                raise InputError(
                    "periods: two of them overlap at {start}. Join them or move one.", start=start
                )
        return self

    @model_validator(mode="after")
    def _exclusions_fit(self) -> Self:
        for number, exclusion in enumerate(self.exclusions, 1):
            start, end = exclusion.span(self.test.zone)
            if start and end and end < start:
                raise InputError(
                    "exclusions[{number}]: end is before start. Check the dates.", number=number
                )
            for name in exclusion.channels:
                self._check_channel(f"exclusions[{number}].channels", name)
        return self

    @model_validator(mode="after")
    def _layers_resolve(self) -> Self:
        for i, element in enumerate(self.elements, 1):
            if element.layers:
                with within(f"elements[{i}]"):
                    design_profile(element.layers, self.design, element.kind)
        return self

    @model_validator(mode="after")
    def _adjacent_spaces_are_colder(self) -> Self:
        for i, element in enumerate(self.elements, 1):
            inside = (self.design or Design()).conditions.inside
            if element.adjacent is not None and element.adjacent >= inside:
                with within(f"elements[{i}]"):
                    raise InputError("adjacent must be colder than inside. Check the temperatures.")
        return self

    @model_validator(mode="after")
    def _references_are_plain_temperatures(self) -> Self:
        for name, channel in self.channels.items():
            if isinstance(reference := channel.reference, str):
                self._check_channel(f"channels.{name}", reference, "temperature")
                if isinstance(self.channels[reference].reference, str):
                    raise InputError(
                        "channels.{name}: '{reference}' itself depends on a channel. Name an RTD "
                        "or another sensor that stands alone.",
                        name=name,
                        reference=reference,
                    )
        return self

    @model_validator(mode="after")
    def _inputs_exist_and_differ(self) -> Self:
        check_lines(self.instruments)
        taken: dict[tuple[str, Input], str] = {}
        for name, channel in self.channels.items():
            if channel.instrument is None or channel.input is None:
                continue
            self._check_input(name, channel.instrument, channel.input)
            if (other := taken.setdefault((channel.instrument, channel.input), name)) != name:
                raise InputError(
                    "channels.{name}: '{other}' already uses this input. Give each its own.",
                    name=name,
                    other=other,
                )
        return self

    def _check_input(self, name: str, instrument: str, number: Input) -> None:
        if instrument not in self.instruments:
            raise InputError(
                "channels.{name}: unknown instrument '{instrument}'. {hint}",
                name=name,
                instrument=instrument,
                hint=suggestion(instrument, list(self.instruments)),
            )
        with within(f"channels.{name}"):
            self.instruments[instrument].check_input(number, self.channels[name].raw_unit)

    def _check_channel(self, place: str, name: str, quantity: Quantity | None = None) -> None:
        if name not in self.channels:
            hint = suggestion(name, list(self.channels))
            raise InputError(
                "{place}: unknown channel '{name}'. {hint}", place=place, name=name, hint=hint
            )
        if quantity and self.channels[name].quantity != quantity:
            raise InputError(
                "{place}: the channel '{name}' has the sensor '{sensor}', which does not measure "
                "'{quantity}'. Name another channel.",
                place=place,
                name=name,
                sensor=self.channels[name].sensor,
                quantity=quantity,
            )
