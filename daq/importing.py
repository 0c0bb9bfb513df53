"""What a file adds to a test's store. Stored readings are never changed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from daq.files.matching import match_columns
from daq.files.notes import Note, some
from daq.files.table import Column, Table
from daq.files.values import Floats, Mask
from db.scans import Scans, Source
from description import InputError, Message
from description.test import Description
from drivers.reading import Status

Stored = Sequence[tuple[Source, Scans]]

_SAME_MOMENT = 1.5e-6  # seconds; the store keeps microseconds


@dataclass(frozen=True, eq=False)
class Offer:
    """A file's readings in the raw units of the channels that they belong to."""

    table: Table
    columns: dict[str, Column]
    units: dict[str, str]
    values: dict[str, Floats]
    notes: tuple[Note, ...]


@dataclass(frozen=True)
class Tally:
    """One channel's readings in a file. Each is new, stored already, or in conflict."""

    new: int
    stored: int
    conflicts: int


@dataclass(frozen=True, eq=False)
class Addition:
    """`scans` hold only what is new. `conflicts` has a message for each channel that has any."""

    scans: Scans
    rows: int
    tallies: dict[str, Tally]
    conflicts: tuple[Message, ...]
    notes: tuple[Note, ...]


def offer_of(table: Table, description: Description, chosen: Mapping[str, str]) -> Offer:
    notes = list(table.notes)
    columns = match_columns(table, description.channels, chosen, notes)
    units = {name: description.channels[name].raw_unit for name in columns}
    values = {name: table.values(column, units[name]) for name, column in columns.items()}
    if not any(column.taken.any() for column in columns.values()):
        raise InputError(
            "{source}: the columns {names} hold no readings. Check that this is the right file.",
            source=table.source,
            names=some([column.name for column in columns.values()]),
        )
    for name, column in columns.items():
        notes += column.notes_in(units[name])
    return Offer(table, columns, units, values, tuple(notes))


def addition_of(offer: Offer, stored: Stored) -> Addition:
    times = offer.table.times
    _check_read_as_before(offer, stored)
    earlier = [_Earlier(scans, times) for _, scans in stored]
    names = {part: source.name for part, (source, _) in zip(earlier, stored, strict=True)}
    shape = len(offer.columns), len(times)
    values, statuses = np.full(shape, np.nan), np.zeros(shape, np.uint8)
    any_new, any_taken = np.zeros((2, len(times)), bool)
    tallies, clashes, crowded = {}, [], []
    for index, (name, column) in enumerate(offer.columns.items()):
        given, taken = offer.values[name], column.taken
        known = [part for part in earlier if part.scans.units.get(name) == offer.units[name]]
        new, conflicts, old = _compare(name, given, taken, known)
        np.copyto(values[index], given, where=new)
        statuses[index, new & column.faulty] = Status.FAULT
        any_new, any_taken = any_new | new, any_taken | taken
        counts = int(new.sum()), int(conflicts.sum())
        tallies[name] = Tally(counts[0], int(taken.sum()) - sum(counts), counts[1])
        if conflicts.any():
            rivals = [names[part] for part in known if part.holds_any(name, conflicts)]
            clashes.append(_conflict(offer, name, old, conflicts, rivals))
        if any(part.is_crowded_by(name, times[new & np.isnan(old)]) for part in known):
            crowded.append(name)
    rows = slice(None) if any_new.all() else any_new
    scans = Scans(offer.units, times[rows], times[rows], values[:, rows].T, statuses[:, rows].T)
    notes = [*offer.notes, *(Note("import-conflict", "warning", clash) for clash in clashes)]
    notes += [_overlap_note(crowded)] * bool(crowded)
    return Addition(scans, int(any_taken.sum()), tallies, (*clashes,), (*notes,))


def check_agrees(offer: Offer, addition: Addition) -> None:
    """A file that contradicts the store may be another wall's, so none of it is taken."""
    if addition.conflicts:
        raise InputError(
            "{source}: nothing was imported, because the file conflicts with earlier readings. "
            "{first} If this file is right, take the earlier one out with --withdraw and import "
            "again. If not, check its columns and its clock, or delete those lines. --dry-run "
            "shows every channel.",
            source=offer.table.source,
            first=addition.conflicts[0],
        )


class _Earlier:
    """Stored scans, with their rows matched to a file's."""

    def __init__(self, scans: Scans, times: Floats) -> None:
        self.scans = scans
        self._columns = {name: index for index, name in enumerate(scans.units)}
        places = np.searchsorted(times, scans.times - _SAME_MOMENT).clip(max=len(times) - 1)
        self.matched = abs(times[places] - scans.times) <= _SAME_MOMENT
        self.places = places[self.matched]

    def readings(self, name: str) -> tuple[Floats, Mask]:
        """Good values, NaN elsewhere, and where a reading was taken at all."""
        values = self.scans.values[:, self._columns[name]]
        faulty = self.scans.statuses[:, self._columns[name]] != Status.GOOD
        return np.where(faulty, np.nan, values), faulty | ~np.isnan(values)

    def holds_any(self, name: str, rows: Mask) -> bool:
        """Whether there is a good value at the time of any of these rows of the file."""
        return not np.isnan(self.readings(name)[0][self.matched][rows[self.places]]).all()

    def is_crowded_by(self, name: str, new: Floats) -> bool:
        """Whether new readings fall between stored ones where those have no gap."""
        times = np.sort(self.scans.times[self.readings(name)[1]])
        if len(times) < 3 or not len(new):
            return False
        steps = np.diff(times)
        inner = new[(new > times[0]) & (new < times[-1])]
        inner = inner[~np.isin(inner, times)]
        return int((steps[np.searchsorted(times, inner) - 1] < 1.5 * np.median(steps)).sum()) > 1


def _compare(
    name: str, given: Floats, taken: Mask, known: list[_Earlier]
) -> tuple[Mask, Mask, Floats]:
    """Which readings are new and which conflict, and the stored values at their times."""
    old, had = np.full(len(given), np.nan), np.zeros(len(given), bool)
    if not known:
        return taken, had, old
    for part in known:
        values, was_taken = (array[part.matched] for array in part.readings(name))
        old[part.places] = np.where(np.isnan(values), old[part.places], values)
        had[part.places] |= was_taken
    # A number may fill the place of a faulty reading, as when a mistyped cell was corrected.
    new = taken & (~had | (np.isnan(old) & ~np.isnan(given)))
    differs = ~np.isclose(given, old, rtol=1e-9, atol=1e-12)
    return new, taken & ~np.isnan(old) & differs, old


def _check_read_as_before(offer: Offer, stored: Stored) -> None:
    """The same file under another zone or order of dates would be stored twice."""
    for source, scans in stored:
        same = source.sha256 == offer.table.sha256 and scans.units.keys() & offer.units.keys()
        if same and not _Earlier(scans, offer.table.times).matched.all():
            raise InputError(
                "{source}: this file is already imported as '{name}', with other times. To "
                'replace that import, first run `teplomer import` with --withdraw "{name}".',
                source=offer.table.source,
                name=source.name,
            )


def _conflict(offer: Offer, name: str, old: Floats, conflicts: Mask, rivals: list[str]) -> Message:
    row = int(conflicts.argmax())
    given = float(offer.values[name][row])
    return Message(
        "Channel '{name}': readings differ from those of {rivals} ({count}). The first is at "
        "{time}: {old:.10g} there, and {given} in this file.",
        name=name,
        rivals=some([*dict.fromkeys(rivals)]),
        count=int(conflicts.sum()),
        time=offer.table.local(offer.table.times[row]),
        old=float(old[row]),
        given=Message("a faulty reading") if np.isnan(given) else given,
    )


def _overlap_note(names: list[str]) -> Note:
    message = Message(
        "New readings of {names} lie between stored ones. If the file is another sensor's, or "
        "the same log with its times rounded or shifted, withdraw this import.",
        names=some(names),
    )
    return Note("import-overlap", "warning", message)
