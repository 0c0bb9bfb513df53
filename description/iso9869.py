"""`[iso9869]`: the limits of ISO 9869-1's average method, which no official text has confirmed."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from description import InputError
from description.section import NonNegative, Positive, Section

_Percent = Annotated[Positive, Field(le=50)]
_Hour = Annotated[NonNegative, Field(le=24)]


class Iso9869(Section):
    """`light_capacity` is in J/(m²·K); the night's bounds are hours of the local clock."""

    agreement_percent: _Percent = 5.0
    stored_percent: _Percent = 5.0
    correction_days: Annotated[int, Field(ge=4, le=60)] = 4
    light_capacity: NonNegative = 20_000.0
    night_from: _Hour = 21.0
    night_to: _Hour = 5.0

    @model_validator(mode="after")
    def _night_has_a_length(self) -> Self:
        if (self.night_to - self.night_from) % 24 < 1:
            raise InputError("night_from and night_to must be at least an hour apart.")
        return self
