"""The `[design]` table: the room and the climate, given directly or by city and building."""

from collections.abc import Callable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from description import InputError
from description.loading import read_text
from description.refusals import needs_both
from description.section import Name, Number, Section
from envelope.catalogue import Found
from envelope.climate import City, HeatingPeriod, Months, find_city, parse_cities
from envelope.conditions import Building, Conditions, Edition, Zone, room_regime, service_condition
from envelope.materials import Condition, Material, parse_materials

_USUAL_INSIDE = 20.0
_LEAST_DIFFERENCE = 0.1  # K


def read_table(
    path: str | PathLike[str] | None, parse: Callable[[str, str], tuple[Found, ...]]
) -> tuple[Found, ...]:
    """The rows of a user's catalogue, if there is one."""
    if not path:
        return ()
    if Path(path).suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise InputError("{path}: save this table as CSV and give that file.", path=path)
    return parse(read_text(path), Path(path).name)


def _beside_description(name: str, info: ValidationInfo) -> str:
    return str(Path((info.context or {}).get("folder", ""), name))


def _latin(letter: Any) -> Any:
    return letter.upper().replace("А", "A").replace("Б", "B") if isinstance(letter, str) else letter


Temperature = Annotated[Number, Field(ge=-90, le=100)]
_Table = Annotated[Name, AfterValidator(_beside_description)]
_Year = Field(min_length=12, max_length=12)


class Design(Section):
    """What the user wrote. `conditions` has the values to compute with."""

    inside: Temperature | None = None
    outside: Temperature | None = None
    humidity: Annotated[Number, Field(gt=1, lt=100)] | None = None
    city: Name | None = None
    building: Building = "dwelling"
    edition: Annotated[Edition, BeforeValidator(str)] = "2024"
    heating_days: Annotated[Number, Field(gt=0, le=366)] | None = None
    heating_temperature: Temperature | None = None
    regional_factor: Annotated[Number, Field(ge=0.63, le=3)] = 1.0
    humidity_zone: Zone | None = None
    condition: Annotated[Condition, BeforeValidator(_latin)] | None = None
    monthly_temperatures: Annotated[tuple[Temperature, ...], _Year] | None = None
    monthly_vapour_pressures: (
        Annotated[tuple[Annotated[Number, Field(gt=0, le=5000)], ...], _Year] | None
    ) = None
    materials: _Table | None = None
    cities: _Table | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        found = self.conditions
        colder = [found.outside, found.heating.temperature if found.heating else None]
        if any(t is not None and t > found.inside - _LEAST_DIFFERENCE for t in colder):
            raise InputError(
                "inside, {inside:g} °C, must be warmer than outside and than the heating period. "
                "Check the signs.",
                inside=found.inside,
            )
        return self

    @cached_property
    def own_materials(self) -> tuple[Material, ...]:
        """The user's table of materials."""
        return read_table(self.materials, parse_materials)

    @cached_property
    def conditions(self) -> Conditions:
        """The conditions with the city's figures and the defaults filled in."""
        own = read_table(self.cities, parse_cities)
        city = find_city(self.city, own) if self.city else None
        inside = _USUAL_INSIDE if self.inside is None else self.inside
        humidity = self.humidity or (55.0 if self.building in ("dwelling", "medical") else 50.0)
        condition = self.condition
        if condition is None and self.humidity_zone:
            condition = service_condition(room_regime(inside, humidity), self.humidity_zone)
        given = {
            "inside": self.inside is not None,
            "humidity": self.humidity is not None,
            "building": "building" in self.model_fields_set,
            "condition": condition is not None,
        }
        return Conditions(
            inside=inside,
            outside=city.coldest_five_days if city and self.outside is None else self.outside,
            humidity=humidity,
            building=self.building,
            edition=self.edition,
            condition=condition or "B",
            regional_factor=self.regional_factor,
            city=city,
            heating=self._heating(city),
            months=self._months(city),
            assumed=tuple(key for key, present in given.items() if not present),
        )

    def _heating(self, city: City | None) -> HeatingPeriod | None:
        listed = None
        if city:
            listed = city.below_10 if self.building == "medical" else city.below_8
        days, temperature = self.heating_days, self.heating_temperature
        if days is None and temperature is None:
            return listed
        if listed:
            days = days or listed.days
            temperature = listed.temperature if temperature is None else temperature
        if days is None or temperature is None:
            raise needs_both("heating_days", "heating_temperature")
        return HeatingPeriod(days, temperature)

    def _months(self, city: City | None) -> Months | None:
        temperatures, pressures = self.monthly_temperatures, self.monthly_vapour_pressures
        if temperatures is None and pressures is None:
            return city.months if city else None
        if temperatures is None or pressures is None:
            raise needs_both("monthly_temperatures", "monthly_vapour_pressures")
        if max(pressures) < 50:
            raise InputError("monthly_vapour_pressures seem to be in hPa. Give them in Pa.")
        return Months(temperatures, pressures)
