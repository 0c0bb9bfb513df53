"""A workbook's sheets as rows of cells."""

import re
import zipfile
from datetime import date, datetime, time, timedelta
from io import BytesIO
from typing import IO, Any

from daq.files import limits
from daq.files.delimited import text_sheet
from daq.files.names import fold
from daq.files.sheet import Sheet, joined
from description import InputError
from description.section import suggestion

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_FILLED_CELL = re.compile(rb"""\sr=["']([A-Z]+)(\d+)["'][^>]*>\s*<(?:\w+:)?(?:v|is|f)\b""")
_BLOCK = 1 << 22


def workbook_sheets(content: bytes, chosen: str | int | None) -> list[Sheet]:
    """The chosen sheet, or else every visible one."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        if content.startswith(SIGNATURES[0]):
            _check_archive(content)
        book = CalamineWorkbook.from_filelike(BytesIO(content))
        names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if chosen is not None:
            names = [_sheet_name(str(chosen), book.sheet_names)]
        return [_sheet(book.get_sheet_by_name(n).to_python(False), n) for n in names]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic of the Rust reader is no `Exception`
        raise InputError(
            "this is not a workbook, or it is damaged or has a password. Open it in Excel and "
            "save it again as XLSX."
        ) from None


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(BytesIO(content)) as archive:
        parts = archive.infolist()
        limits.check_size(sum(part.file_size for part in parts), limits.MAX_UNPACKED_BYTES)
        for part in parts:
            if re.search(r"worksheets/[^/]+\.xml$", part.filename):
                with archive.open(part) as stream:
                    _check_extent(stream)


def _check_extent(stream: IO[bytes]) -> None:
    """One stray cell far away would make the reader fill the memory with empty ones."""
    rows = columns = 0
    tail = b""
    while block := stream.read(_BLOCK):
        if cells := _FILLED_CELL.findall(tail + block):
            letters, numbers = map(set, zip(*cells, strict=True))
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *map(_column_number, letters))
            limits.check_shape(rows, columns, limits.MAX_WORKBOOK_CELLS)
        tail = block[-200:]


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))


def _sheet_name(chosen: str, names: list[str]) -> str:
    for name in names:
        if fold(name) == fold(chosen):
            return name
    if chosen.isdecimal() and 1 <= int(chosen) <= len(names):
        return names[int(chosen) - 1]
    raise InputError(
        "there is no sheet '{name}'. {hint}", name=chosen, hint=suggestion(chosen, names)
    )


def _sheet(cells: list[list[Any]], name: str) -> Sheet:
    rows = [joined([cell_text(cell) for cell in row]) for row in cells]
    if rows and all("\t" not in row.rstrip() for row in rows):
        # A CSV file that was opened with the wrong separator lies in the first column.
        return text_sheet("\n".join(row.rstrip() for row in rows) + "\n", name)
    return Sheet(rows, list(range(1, len(rows) + 1)), name=name)


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, date) and cell.year <= 1900:
        # Excel keeps a time of day as a moment of its day zero, and 24:00 as its day one.
        clock = cell.time() if isinstance(cell, datetime) else time()
        days = cell.timetuple().tm_yday if cell.year == 1900 else 0
        return cell_text(timedelta(days) + _since_midnight(clock))
    if isinstance(cell, datetime):
        return _rounded(cell).isoformat(" ")
    if isinstance(cell, time):
        return cell_text(_since_midnight(cell))
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds(), 3), 60)
        return f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return str(cell)


def _since_midnight(clock: time) -> timedelta:
    return datetime.combine(date.min, clock) - datetime.min  # noqa: DTZ901


def _rounded(moment: datetime) -> datetime:
    """Dragging a time down a column in Excel leaves it milliseconds short of the minute."""
    near = (moment + timedelta(milliseconds=5)).replace(microsecond=0)
    return near if abs(near - moment) <= timedelta(milliseconds=5) else moment
