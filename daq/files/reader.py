"""A file or a frame to a table of readings."""

from dataclasses import dataclass, replace
from datetime import tzinfo
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from daq.files import labview
from daq.files.body import read_body
from daq.files.columns import Verdict, judge, with_outside_units, with_told_units
from daq.files.frames import frame_sheet
from daq.files.header import Header, find_header
from daq.files.hints import Hints, check_hints
from daq.files.layout import Layout, find_layout
from daq.files.notes import Note
from daq.files.opening import open_file, several_sheets
from daq.files.ordering import Rows, in_order
from daq.files.sheet import Sheet
from daq.files.table import Column, Table
from daq.files.time_columns import TimeColumns, find_time_columns
from daq.files.timeline import timeline
from daq.files.titles import Title
from daq.files.values import Progress, read_values
from description import InputError, Message
from description.place import within

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class _Found:
    sheet: Sheet
    layout: Layout
    header: Header
    times: TimeColumns


def read_table(
    path: Path,
    hints: Hints | None = None,
    zone: tzinfo | None = None,
    progress: Progress | None = None,
) -> Table:
    """`zone` is that of times for which neither the file nor the hints name one."""
    hints = hints or {}
    check_hints(hints)
    notes: list[Note] = []
    with within(str(path)):
        opened = open_file(Path(path), hints, notes)
        found = _only_table(opened.sheets, hints, notes)
        table = _read(str(path), found, hints, zone, notes, progress)
    return replace(table, sha256=opened.sha256)


def table_from_frame(frame: "pd.DataFrame", hints: Hints) -> Table:
    """The times are in the frame's index or in a column."""
    check_hints(hints)
    notes: list[Note] = []
    with within("DataFrame"):
        sheet, zone = frame_sheet(frame)
        return _read("DataFrame", _only_table([sheet], hints, notes), hints, zone, notes, None)


def _only_table(sheets: list[Sheet], hints: Hints, notes: list[Note]) -> _Found:
    sheets = [labview.plain_table(s) if labview.is_labview(s) else s for s in sheets]
    found: list[_Found] = []
    unread: dict[Sheet, InputError] = {}
    numeric = False
    for sheet in sheets:
        if layout := find_layout(sheet):
            numeric, header = True, find_header(sheet, layout)
            try:
                if times := find_time_columns(header, layout, hints, notes):
                    found.append(_Found(sheet, layout, header, times))
            except InputError as error:
                unread[sheet] = error
    if len(found) + len(unread) > 1:
        raise several_sheets([s for s in sheets if s in unread or s in (f.sheet for f in found)])
    if unread:
        raise unread.popitem()[1]
    if not found and numeric:
        raise InputError(
            "no column of dates and times was found. Name it with --time-column, and write "
            'times as "31.01.2026 09:00" or "2026-01-31 09:00".'
        )
    if not found:
        raise _no_readings()
    if len(sheets) > 1:
        message = Message("The sheet '{name}' was read.", name=found[0].sheet.name)
        notes.append(Note("file-sheet", "info", message))
    return found[0]


def _no_readings() -> InputError:
    return InputError(
        "no readings were found. Each row must hold a date, a time and numbers, parted by "
        "commas, semicolons or tabs."
    )


def _read(
    source: str,
    found: _Found,
    hints: Hints,
    zone: tzinfo | None,
    notes: list[Note],
    progress: Progress | None,
) -> Table:
    sheet, header = found.sheet, found.header
    body = read_body(sheet, found.layout, header, found.times, notes)
    titles = [title for title in header.titles if title.number - 1 not in found.times.columns]
    if not (body.rows and titles):
        raise _no_readings()
    titles = with_told_units(titles, hints)
    lines = [sheet.lines[row] for row in body.rows]
    clock = timeline(body, lines, header, found.times, hints, zone, notes)
    values = read_values(sheet, body.rows, [title.number - 1 for title in titles], hints, progress)
    titles = with_outside_units(titles, values, header.preamble)
    cells = zip(titles, values.numbers, values.faulty, values.oddities, strict=True)
    verdicts = [judge(*column, lines) for column in cells]
    # The store keeps microseconds.
    rows = Rows(np.round(clock.times * 1e6) / 1e6, np.array(lines), values.numbers, values.faulty)
    readings = np.array([verdict.holds_readings for verdict in verdicts])
    rows = in_order(rows, readings, clock, hints.get("clock_back"), notes)
    if not len(rows.times):
        raise _no_readings()
    columns, texts = _columns(titles, verdicts, rows)
    has_offsets = all(stamp.offset is not None for stamp in body.stamps)
    return Table(source, rows.times, clock.zone, columns, texts, tuple(notes), has_offsets)


def _columns(
    titles: list[Title], verdicts: list[Verdict], rows: Rows
) -> tuple[tuple[Column, ...], tuple[Column, ...]]:
    """Those with readings, and the rest. A column with neither a name nor a cell is dropped."""
    groups: dict[bool, list[Column]] = {True: [], False: []}
    for t, v, numbers, faulty in zip(titles, verdicts, rows.numbers, rows.faulty, strict=True):
        column = Column(t.number, t.name, v.unit, t.aliases, numbers, faulty, v.notes, v.problem)
        if t.name != f"#{t.number}" or column.taken.any():
            groups[v.holds_readings].append(column)
    return tuple(groups[True]), tuple(groups[False])
