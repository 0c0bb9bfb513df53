"""`[channels.NAME]`: one sensor, where its readings come from and how they become units."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from description import InputError
from description.instruments import Input
from description.section import Name, NonNegative, Number, Positive, suggestion
from description.verification import Label, Verified

Quantity = Literal["temperature", "flux", "humidity", "wind", "pressure", "solar"]

UNITS: dict[Quantity, str] = {
    "temperature": "°C",
    "flux": "W/m²",
    "humidity": "%",
    "wind": "m/s",
    "pressure": "Pa",
    "solar": "W/m²",
}

ITP_11 = "itp-11"


class Sensor(NamedTuple):
    quantity: Quantity
    raw_unit: str


_RTDS = ("50M", "100M", "Cu50", "Cu100", "50P", "100P", "Pt50", "Pt100", "Pt500", "Pt1000")

SENSORS: dict[str, Sensor] = {
    **{quantity: Sensor(quantity, unit) for quantity, unit in UNITS.items()},
    **{f"thermocouple-{letter}": Sensor("temperature", "mV") for letter in "LKT"},
    **{f"rtd-{grade}": Sensor("temperature", "Ω") for grade in _RTDS},
    "flux-plate": Sensor("flux", "mV"),
}

# Passports print 50М and 100П in Cyrillic.
_TO_LATIN = str.maketrans("мпкт", "mpkt")

_KEYS_OF_SOME_SENSORS = {
    "cold_junction": "thermocouple",
    "coefficient": "flux-plate",
    "sensitivity": "flux-plate",
    "temperature_coefficient": "flux-plate",
    "calibration_temperature": "flux-plate",
    "plate_temperature": "flux-plate",
    "resistance": "flux",
    "meter": "flux",
    "range": "flux",
}

TemperatureOrChannel = Annotated[Number | Name, Field(union_mode="left_to_right")]


class Channel(Verified):
    sensor: str
    model: Label | None = None
    position: Name | None = None
    height: Annotated[NonNegative, Field(le=100)] | None = None
    column: Label | None = None
    instrument: Name | None = None
    input: Input | None = None
    gain: Number = 1.0
    offset: Number = 0.0
    error: NonNegative | None = None
    error_percent: NonNegative | None = None
    cold_junction: TemperatureOrChannel | None = None
    coefficient: Positive | None = None
    sensitivity: Positive | None = None
    temperature_coefficient: Annotated[Number, Field(ge=-0.02, le=0.02)] | None = None
    calibration_temperature: Number = 20.0
    plate_temperature: TemperatureOrChannel | None = None
    resistance: Annotated[NonNegative, Field(le=0.5)] = 0.0
    meter: Name | None = None
    range: Positive | None = None

    @property
    def quantity(self) -> Quantity:
        return SENSORS[self.sensor].quantity

    @property
    def unit(self) -> str:
        return UNITS[self.quantity]

    @property
    def raw_unit(self) -> str:
        return SENSORS[self.sensor].raw_unit

    @property
    def reference(self) -> float | str | None:
        """The temperature that conversion needs, in °C or as a channel's name."""
        return self.plate_temperature if self.cold_junction is None else self.cold_junction

    @field_validator("sensor")
    @classmethod
    def _known_sensor(cls, sensor: str) -> str:
        for known in SENSORS:
            if known.lower() == sensor.strip().lower().translate(_TO_LATIN):
                return known
        hint = suggestion(sensor, list(SENSORS))
        raise InputError("unknown value '{given}'. {hint}", given=sensor, hint=hint)

    @field_validator("meter")
    @classmethod
    def _spell_meter(cls, meter: str) -> str:
        return ITP_11 if meter.lower().replace("-", "") in ("itp11", "итп11") else meter

    @field_validator("gain")
    @classmethod
    def _keeps_the_signal(cls, gain: float) -> float:
        if gain == 0:
            raise InputError("a gain of 0 would erase the readings. Use 1 for no correction.")
        return gain

    @model_validator(mode="after")
    def _keys_suit_the_sensor(self) -> Self:
        for key, prefix in _KEYS_OF_SOME_SENSORS.items():
            if key in self.model_fields_set and not self.sensor.startswith(prefix):
                raise InputError(
                    "'{key}' does not apply to the sensor '{sensor}'. Remove it or change the "
                    "sensor.",
                    key=key,
                    sensor=self.sensor,
                )
        if self.sensor.startswith("thermocouple") and self.cold_junction is None:
            raise InputError(
                "a thermocouple needs cold_junction: its temperature in °C (0 in melting ice), "
                "or the name of the channel that measures it."
            )
        if self.sensor == "flux-plate" and (self.coefficient is None) == (self.sensitivity is None):
            raise InputError(
                "a flux plate needs either coefficient, in W/(m²·mV), or sensitivity, in "
                "µV/(W/m²). Take one from its certificate."
            )
        return self

    @model_validator(mode="after")
    def _keys_come_in_pairs(self) -> Self:
        for pair in (("instrument", "input"), ("temperature_coefficient", "plate_temperature")):
            if len(self.model_fields_set.intersection(pair)) == 1:
                raise InputError("{keys} go together. Give both or neither.", keys=pair)
        if (self.meter == ITP_11) != (self.range is not None):
            keys = (f'meter = "{ITP_11}"', "range")
            raise InputError("{keys} go together. Give both or neither.", keys=keys)
        if self.meter not in (None, ITP_11) and self.error is None and self.error_percent is None:
            raise InputError(
                "the error of the meter '{meter}' is not known. Add error_percent or error from "
                "its certificate.",
                meter=self.meter,
            )
        return self
