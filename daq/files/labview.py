"""LabVIEW measurement files: segments, each with its start and step above it."""

from dataclasses import replace
from datetime import datetime, timedelta

from daq.files.cells import number_in
from daq.files.dates import midnight, to_date
from daq.files.sheet import TAB, Sheet, cell_at
from daq.files.stamps import parse_stamp
from daq.files.zones import wall_moment
from description import InputError


def is_labview(sheet: Sheet) -> bool:
    return any(row.lower().startswith("labview measurement") for row in sheet.rows[:10])


def plain_table(sheet: Sheet) -> Sheet:
    """The same readings under a row of names and a row of units, each with its date and time."""
    details: dict[str, list[str]] = {}
    rows: list[tuple[int, list[str]]] = []
    columns: list[int] = []
    segment: _Segment | None = None
    for row, line in enumerate(sheet.lines):
        key, *rest = cells = sheet.cells(row)
        if key == "X_Value":
            columns = [i for i, name in enumerate(cells) if name != "X_Value"]
            units = ["", *details.get("Y_Unit_Label", [])]
            # With a column of X to each channel, its details stand over the channel itself.
            shift = 0 if cell_at(units, columns[0] if columns else 0) else -1
            rows.append((line, ["Time", *(cells[i] for i in columns)]))
            rows.append((line, ["Units", *(cell_at(units, i + shift) for i in columns)]))
            segment = _Segment(details, line, segment)
        elif key and number_in(key) is None:
            details[key] = rest
        elif segment and any(cells):
            rows.append((line, [segment.time(key), *(cell_at(cells, i) for i in columns)]))
    texts = [TAB.join(cells) for _, cells in rows]
    return replace(sheet, rows=texts, lines=[line for line, _ in rows], unfinished=False)


class _Segment:
    def __init__(self, details: dict[str, list[str]], line: int, last: "_Segment | None") -> None:
        def first(key: str) -> str:
            return next(filter(None, details.get(key, [])), "")

        stamp = parse_stamp(f"{first('Date')} {first('Time')}")
        day = to_date(stamp.day, "dmy") if stamp and stamp.day else None
        steps = {number_in(text) for text in details.get("Delta_X", []) if text}
        if not (stamp and day) or len(steps) != 1 or not (step := steps.pop()):
            raise InputError(
                "line {line}: the channels have no common Date, Time and Delta_X. Export those "
                "of one rate at a time.",
                line=line,
            )
        self._line, self._step = line, step
        self._next = number_in(first("X0")) or 0.0
        self._start: datetime = wall_moment(midnight(day) + (stamp.seconds or 0))
        # Segments that repeat one start count X from the first of them.
        self._zero: float = last._zero if last and last._start == self._start else self._next

    def time(self, x: str) -> str:
        given = number_in(x)
        seconds = self._next if given is None else given
        self._next = seconds + self._step
        try:
            moment = self._start + timedelta(seconds=seconds - self._zero)
        except OverflowError:
            raise InputError(
                "line {line}: the time is out of range. Correct it.", line=self._line
            ) from None
        return moment.replace(tzinfo=None).isoformat(" ")
