"""The rows below the header: which hold readings, and what the others are."""

from dataclasses import dataclass, field

from daq.files.cells import Kind, kind_of
from daq.files.header import Header
from daq.files.layout import Layout, is_numbering
from daq.files.names import fold, names_date, names_moment, names_summary
from daq.files.notes import Note, some
from daq.files.sheet import TAB, Sheet, cell_at
from daq.files.stamps import Day, Stamp, find_day, parse_day
from daq.files.time_columns import TimeColumns
from daq.files.units import known_unit
from daq.files.widths import check_widths, whole_lines
from description import InputError, Message


@dataclass
class Body:
    """The rows that have a time. `headings` are dates on rows of their own, by the next index."""

    rows: list[int] = field(default_factory=list)
    stamps: list[Stamp] = field(default_factory=list)
    headings: dict[int, Day] = field(default_factory=dict)


def read_body(
    sheet: Sheet, layout: Layout, header: Header, times: TimeColumns, notes: list[Note]
) -> Body:
    body, others = Body(), _OtherRows(sheet, layout, header, times)
    columns, reach = times.columns, max(times.columns) + 1
    end = whole_lines(sheet, header, notes)
    for row in range(header.end, end):
        cells = sheet.rows[row].split(TAB, reach)
        stamp = times.parse([cell_at(cells, column).strip() for column in columns])
        if stamp is not None and stamp.seconds is None:
            stamp = others.midnight(row, stamp, body.stamps[-2:])
        if stamp is None or (row < layout.first and is_numbering(sheet.cells(row))):
            others.skip(row, body)
        else:
            others.check_resumed()
            body.rows.append(row)
            body.stamps.append(stamp)
    notes.extend(others.notes())
    check_widths(sheet, header, body.rows, notes)
    return body


class _OtherRows:
    def __init__(self, sheet: Sheet, layout: Layout, header: Header, times: TimeColumns) -> None:
        self._sheet, self._header, self._times = sheet, header, times.columns
        self._numeric = [column for column in layout.numeric if column not in times.columns]
        self._known = [_folded(cells) for cells in (*header.preamble, *header.rows)]
        self._skipped: list[int] = []
        self._untimed: list[int] = []
        self._new_header: int | None = None

    def midnight(self, row: int, stamp: Stamp, above: list[Stamp]) -> Stamp | None:
        """A spreadsheet shows midnight as the date alone. After its own day, that is a mean."""
        cells = self._sheet.cells(row)
        hours = [earlier.seconds or 0 for earlier in above if earlier.day == stamp.day]
        closing = len(hours) == 2 and hours[0] < hours[1]
        if not stamp.day or len(self._times) > 1 or closing or self._is_summary(cells):
            return None
        return stamp._replace(seconds=0) if self._readings(cells) else None

    def skip(self, row: int, body: Body) -> None:
        cells, line = self._sheet.cells(row), self._sheet.lines[row]
        if not any(cells):
            return
        time = " ".join(cell_at(cells, column) for column in self._times).strip()
        known = _folded(cells) in self._known or is_numbering(cells)
        if not known and body.rows and self._is_header(cells, time):
            self._new_header = self._new_header or line
        if known or self._is_summary(cells) or not self._readings(cells):
            if not self._is_summary(cells) and (day := self._heading(cells)):
                body.headings[len(body.rows)] = day
            self._skipped.append(line)
        elif self._is_mistyped(cells, time):
            raise InputError(
                "line {line}: '{text}' is not a date or a time. Correct it or delete the line.",
                line=line,
                text=time[:80],
            )
        else:
            self._untimed.append(line)
            if day := find_day(time):
                body.headings[len(body.rows)] = day

    def check_resumed(self) -> None:
        if self._new_header:
            raise InputError(
                "line {line}: another table begins here, with other names or units. Save each "
                "table as a file of its own.",
                line=self._new_header,
            )

    def notes(self) -> list[Note]:
        skipped = Message(
            "Lines skipped as repeated headers, totals or remarks ({count}): {lines}.",
            count=len(self._skipped),
            lines=some(self._skipped),
        )
        untimed = Message(
            "Lines skipped because they hold numbers but no time ({count}): {lines}.",
            count=len(self._untimed),
            lines=some(self._untimed),
        )
        return [
            *[Note("file-lines-skipped", "info", skipped)] * bool(self._skipped),
            *[Note("file-lines-untimed", "warning", untimed)] * bool(self._untimed),
        ]

    def _is_mistyped(self, cells: list[str], time: str) -> bool:
        last = cell_at(cells, self._times[-1])
        date_alone = len(self._times) == 1 and kind_of(last) is Kind.DATE
        return time[:1].isdigit() and bool(last) and not date_alone

    def _readings(self, cells: list[str]) -> bool:
        return any(kind_of(cell_at(cells, column)) is Kind.NUMBER for column in self._numeric)

    def _is_summary(self, cells: list[str]) -> bool:
        """Its label stands before the numbers or in place of the time, not among remarks."""
        labels = (*range(min(self._numeric, default=0) + 1), *self._times)
        return any(names_summary(cell_at(cells, column)) for column in labels)

    def _heading(self, cells: list[str]) -> Day | None:
        """A remark may mention a date too, but it has more words."""
        text = " ".join(filter(None, cells))
        words = text.split()
        if ":" in text[-6:] or (len(words) > 5 and not names_date(" ".join(words[-5:]))):
            return None
        return find_day(text) or parse_day(text.lower())

    def _is_header(self, cells: list[str], time: str) -> bool:
        texts = [text for column in self._numeric if (text := cell_at(cells, column))]
        words = [text for text in texts if kind_of(text) is Kind.WORDS]
        if any(kind_of(text) in Kind.STAMP for text in cells) or not texts:
            return False
        if len(texts) == len(self._numeric) and names_moment(time) and not self._is_summary(cells):
            return True
        names = {fold(title.name) for title in self._header.titles}
        named = sum(fold(text) in names or known_unit(text) is not None for text in words)
        return named * 2 >= len(texts) or len(words) == len(self._numeric) > 2


def _folded(cells: list[str]) -> str:
    return TAB.join(map(fold, cells)).rstrip(TAB)
