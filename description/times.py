"""`[[periods]]` and `[[exclusions]]`: the time that the engineer chooses, or leaves out."""

from datetime import datetime, time, tzinfo
from typing import Self

from pydantic import model_validator

from description import InputError
from description.moments import Moment, to_datetime
from description.section import Name, Names, Section


class HandPeriod(Section):
    """`end` is exclusive, as in a result. A date alone is its midnight."""

    start: Moment
    end: Moment

    def span(self, zone: tzinfo) -> tuple[datetime, datetime]:
        start, end = to_datetime(self.start, zone), to_datetime(self.end, zone)
        return start.astimezone(zone), end.astimezone(zone)


class Exclusion(Section):
    """Both ends are inclusive, a date as a whole day. No channels means all of them."""

    reason: Name
    start: Moment | None = None
    end: Moment | None = None
    channels: Names = ()

    def span(self, zone: tzinfo) -> tuple[datetime | None, datetime | None]:
        return (
            to_datetime(self.start, zone).astimezone(zone) if self.start else None,
            to_datetime(self.end, zone, time.max).astimezone(zone) if self.end else None,
        )

    @model_validator(mode="after")
    def _is_bounded_and_explained(self) -> Self:
        if not (self.start or self.end or self.channels):
            raise InputError("this would exclude every reading. Give start, end or channels.")
        if not self.reason.strip():
            raise InputError("the key '{key}' is missing. Add it.", key="reason")
        return self
