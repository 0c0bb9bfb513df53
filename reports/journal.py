"""A blank journal of readings, to be filled in by hand and imported."""

from collections.abc import Sequence
from datetime import datetime
from io import BytesIO

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from description.test import Description
from reports.language import Translator

_HEADER_ROW = 4
_THIN, _THICK = Side(style="thin", color="999999"), Side(style="medium")


def blank_journal(description: Description, times: Sequence[datetime], t: Translator) -> bytes:
    """A row for each of the local `times`, and a column for each channel in its raw unit."""
    book = Workbook()
    sheet = book.active
    assert isinstance(sheet, Worksheet)
    sheet.title = t("Journal")
    channels = description.channels
    # Where a channel's `column` is another's name, import would follow `column`.
    names = [c.column if c.column in channels else name for name, c in channels.items()]
    day_format = "DD.MM.YYYY" if t.language == "ru" else "YYYY-MM-DD"
    sheet.append([t("Journal of readings: {name}", name=" ".join(description.test.name.split()))])
    sheet.append([t("Write readings as the instrument shows them. Leave a missed one empty.")])
    sheet.append([t("Time zone: {zone}", zone=description.test.timezone)])
    sheet.append([t("Date"), t("Time"), *names, t("Remarks")])
    sheet.append([None, None, *(t.lookup(c.raw_unit) for c in channels.values())])
    for moment in times:
        sheet.append([moment.date(), moment.time()])
    _rule(sheet, times, day_format)
    _fit_page(sheet, [11, 7, *(max(len(name or "") + 2, 10) for name in names), 30])
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def _rule(sheet: Worksheet, times: Sequence[datetime], day_format: str) -> None:
    bold, centred = Font("Calibri", size=11, bold=True), Alignment(horizontal="center")
    within_day, new_day = (Border(_THIN, _THIN, top, _THIN) for top in (_THIN, _THICK))
    sheet["A1"].font = Font("Calibri", bold=True, size=13)
    rows = sheet.iter_rows(min_row=_HEADER_ROW)
    for cell in (*next(rows), *next(rows)):
        cell.font, cell.alignment, cell.border = bold, centred, within_day
        if cell.data_type == "f":
            cell.data_type = "s"  # a channel's name is never a formula
    for index, cells in enumerate(rows):
        first = not index or times[index - 1].date() != times[index].date()
        cells[0].number_format = day_format
        cells[1].number_format = "HH:MM:SS" if times[index].second else "HH:MM"
        for cell in cells:
            cell.border = new_day if first else within_day


def _fit_page(sheet: Worksheet, widths: Sequence[int]) -> None:
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.freeze_panes = f"C{_HEADER_ROW + 2}"
    sheet.print_title_rows = f"{_HEADER_ROW}:{_HEADER_ROW + 1}"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.orientation = "landscape" if sum(widths) > 100 else "portrait"
    sheet.page_setup.fitToHeight = 0
    assert sheet.sheet_properties.pageSetUpPr is not None
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
