"""What identifies a sensor or an instrument, and its verification. GOST 26254, 3.4."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from description import InputError
from description.moments import Day
from description.section import Name, Section


def _as_text(number: Any) -> Any:
    return str(number) if type(number) is int else number


Label = Annotated[Name, BeforeValidator(_as_text)]
"""Text that may be written as a bare whole number."""


class Verified(Section):
    serial: Label | None = None
    certificate: Label | None = None
    verified: Day | None = None
    verified_until: Day | None = None

    @model_validator(mode="after")
    def _verified_before_expiry(self) -> Self:
        if self.verified and self.verified_until and self.verified > self.verified_until:
            raise InputError("verified is later than verified_until. Check the dates.")
        return self
