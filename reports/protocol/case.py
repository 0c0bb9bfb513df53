"""Everything that a protocol is written from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from description.elements import Element
from description.test import Description
from reduction.exclusions import without_excluded
from reduction.journal import Journal, daily_journal, slot_journal
from reduction.record import Record
from reduction.results import ElementResult, Reduction
from reports.document import Picture
from reports.protocol.fingerprint import Fingerprint


@dataclass(frozen=True)
class Case:
    """`record` is in units, and `raw` as the instruments gave it."""

    description: Description
    record: Record
    raw: Record
    result: Reduction
    pictures: tuple[Picture, ...]
    fingerprint: Fingerprint

    def elements(self) -> Iterator[tuple[Element, ElementResult]]:
        return zip(self.description.elements, self.result.elements, strict=True)

    @cached_property
    def kept(self) -> Record:
        """The record without the excluded readings."""
        return without_excluded(self.description, self.record)

    @cached_property
    def slots(self) -> Journal:
        return slot_journal(self.description, self.record, self.raw, self.result.periods)

    @cached_property
    def days(self) -> Journal:
        return daily_journal(self.description, self.record, self.raw, self.result.periods)
