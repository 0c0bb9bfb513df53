"""Text to rows of cells: the separator and the quotes."""

import csv
import re
from collections.abc import Iterator

from daq.files.cells import Kind, kind_of
from daq.files.limits import MAX_COLUMNS, check_shape
from daq.files.sheet import TAB, Sheet, joined, spread
from description import InputError

SPACES = " "

_SEPARATORS = (TAB, ";", ",", "|", SPACES)
_LONGEST_LINE = 100 * MAX_COLUMNS
_MOST_LINES_IN_A_CELL = 30
_INNER_SPACE = re.compile(
    r"(?<=\d[-./]\d\d) +(?=\d\d?:\d\d)|(?<=\d[-./]\d{4}) +(?=\d\d?:\d\d)|(?<=:\d\d) (?=[ap]m\b)"
    r"|(?<=\bdate) +(?=time\b)|(?<=\bдата) +(?=время\b)|(?<=[^\d\s]), (?=\S)| (?=[(\[])",
    re.IGNORECASE,
)


def text_sheet(text: str, name: str | None = None) -> Sheet:
    check_shape(text.count("\n"), 1)
    # Some programs write ="09:00" to keep Excel from changing a cell.
    lines = (re.sub(r'(?m)(^|[,;\t])="', r'\1"', text) if '="' in text else text).split("\n")
    if len(longest := max(lines, key=len)) > _LONGEST_LINE:
        check_shape(1, max(map(longest.count, _SEPARATORS)) + 1)
        raise InputError(
            "line {line} is too long for a row of a table. Check that this is the right file.",
            line=lines.index(longest) + 1,
        )
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0], re.IGNORECASE):
        lines[0] = ""
    lines = _unwrapped(lines)
    separator = declared[1] if declared else _separator(lines)
    if separator == "," and all(line.endswith(";") for line in lines[-20:] if line):
        # Russian Excel pads every line of a file that it took for one with semicolons.
        lines = [line.rstrip(";") for line in lines]
    starts, rows = zip(*_rows(lines, separator), strict=True)
    sheet = Sheet([*rows], [*starts], separator, name, bool(lines[-1].strip()))
    check_shape(len(rows), max(sheet.widths))
    return sheet


def _unwrapped(lines: list[str]) -> list[str]:
    """Excel quotes each whole line of a file that it opened with the wrong separator."""
    filled = [line for line in lines[-20:] if line]
    if filled and all(re.fullmatch(r'"([^"]|"")*[,;\t]([^"]|"")*"', line) for line in filled):
        return [s[1:-1].replace('""', '"') if s[:1] == s[-1:] == '"' else s for s in lines]
    return lines


def _separator(lines: list[str]) -> str:
    """The one that leaves the most digits in cells that are numbers or times."""
    sample = [lines[row][:600] for row in spread(range(len(lines))[::-1], 25)]

    def digits_read(separator: str) -> float:
        rows = [cells for line in sample if len(cells := _split(line, separator)) > 1]
        read = (c for cells in rows for c in cells if kind_of(c.strip()) in Kind.DATA)
        # Spaces also part the words of remarks and titles.
        return sum(map(str.isdigit, "".join(read))) * (0.7 if separator == SPACES else 1)

    scores = {separator: digits_read(separator) for separator in _SEPARATORS}
    if not any(scores.values()):
        return max(_SEPARATORS[:-1], key="".join(sample).count)
    return max(scores, key=scores.__getitem__)


def _split(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        line = _INNER_SPACE.sub(lambda found: found[0].replace(" ", "\0"), line)
        cells = re.findall(r'"[^"]*"|[^ \t]+', line)
        return [cell.strip('"').replace("\0", " ") for cell in cells]
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return line.split(separator)


def _rows(lines: list[str], separator: str) -> Iterator[tuple[int, str]]:
    index, last = 0, next(filter(str.strip, reversed(lines)), "")
    width = len(_split(last, separator))
    while index < len(lines):
        line, taken = lines[index], 1
        if separator == SPACES:
            row = joined(_aligned(line, width))
        elif '"' in line:
            cells, taken = _quoted(lines[index : index + _MOST_LINES_IN_A_CELL], separator)
            row = joined(cells)
        else:
            row = line if separator == TAB else line.replace(TAB, " ").replace(separator, TAB)
        yield index + 1, row
        index += taken


def _aligned(line: str, width: int) -> list[str]:
    """In columns lined up by spaces, a name may have single spaces of its own."""
    cells = _split(line, SPACES)
    if len(cells) > width and kind_of(cells[-1]) not in Kind.DATA:
        names = _split(re.sub(r"(?<=\S) (?=\S)", "\0", line), SPACES)
        return names if len(names) == width else cells
    return cells


def _quoted(lines: list[str], separator: str) -> tuple[list[str], int]:
    """The first row's cells, and its count of lines. A stray quote swallows no other row."""
    ended = (f"{line}\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
        if reader.line_num == 1 or not _holds_rows(cells, separator):
            return cells, reader.line_num
    except csv.Error:
        pass
    balanced = lines[0].count('"') % 2 == 0
    return _split(lines[0] if balanced else lines[0].replace('"', ""), separator), 1


def _holds_rows(cells: list[str], separator: str) -> bool:
    inner = (line for cell in cells if "\n" in cell for line in cell.split("\n"))
    return any(
        sum(kind_of(part.strip()) in Kind.DATA for part in line.split(separator)) > 1
        for line in inner
    )
