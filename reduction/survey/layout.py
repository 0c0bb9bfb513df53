"""Where on the wall each number of a table was measured."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from envelope.messages import Finding, InputError, Message
from reduction.record import Floats
from reduction.survey.surface import SLACK, Axis, Opening, Source, Surface

Labels = Sequence[str] | None

_MOST_PROBE_READINGS = 700  # the smallest thermal imagers give 32 × 24
_MOST_LINES = 1000  # of each direction, drawn through a list of points
_PLAUSIBLE = (-70.0, 150.0)  # °C
_COLUMNS_APART = 10.0  # K
_SIDES = (0.05, 100.0)  # m
_METRES = {"m": 1.0, "м": 1.0, "cm": 0.01, "см": 0.01, "mm": 0.001, "мм": 0.001}
_COORDINATE = re.compile(r"(?:\w ?= ?)?(\d+(?:[.,]\d+)?(?:e[+-]?\d\d?)?)([cmсм]?[mм])?")
_UNIT = re.compile(r"\b([cmсм]?[mм])\b")
_POINT_COLUMNS = {"x": "x", "х": "x", "y": "y", "у": "y", "h": "y"}


@dataclass(frozen=True, eq=False)
class Ruler:
    """Coordinates as the file has them, and the metres in their unit where it names one."""

    marks: Floats
    unit: float | None = None

    @property
    def counts(self) -> bool:
        """Whether these may be mere numbers of rows or columns."""
        return self.unit is None and self.marks[0] in (0, 1) and all(np.diff(self.marks) == 1)


@dataclass
class Layout:
    """What the user says of the wall. `findings` gathers what had to be assumed."""

    width: float | None = None
    height: float | None = None
    source: Source | None = None
    openings: Sequence[Opening] = ()
    findings: list[Finding] = field(default_factory=list)

    def __post_init__(self) -> None:
        for flag, side in (("--width", self.width), ("--height", self.height)):
            if side is not None and not _SIDES[0] <= side <= _SIDES[1]:
                raise InputError(
                    "{flag} is {side:g}. Give it in metres, from {least:g} to {most:g}.",
                    flag=flag,
                    side=side,
                    least=_SIDES[0],
                    most=_SIDES[1],
                )
        if self.source not in (None, "probe", "camera"):
            raise InputError("unknown source '{name}'. Use probe or camera.", name=self.source)

    def surface(self, values: Floats, rows: Labels = None, columns: Labels = None) -> Surface:
        """From a table as the wall is seen, or from a list of points under x, y and t."""
        if columns and len(columns) == 3 and {"x", "y"} <= set(map(_point_column, columns)):
            return self._from_points(values, columns)
        _refuse_other_lists(values, columns)
        values, across, up = _rulers(values, rows, columns)
        if min(values.shape) < 2:
            raise InputError("a temperature field needs at least two rows and two columns.")
        _check_temperatures(values)
        source = self.source or ("camera" if values.size > _MOST_PROBE_READINGS else "probe")
        across, up = (None if ruler is None or ruler.counts else ruler for ruler in (across, up))
        unit = self._unit(across, up)
        x = _axis(across, unit, self.width, values.shape[1], source, "--width")
        y = _axis(up, unit, self.height, values.shape[0], source, "--height")
        if across and across.marks[0] > across.marks[-1]:
            values = values[:, ::-1]
        if up and up.marks[0] < up.marks[-1]:
            self.findings.append(_rows_go_up())
        else:
            values = values[::-1]
        return Surface(source, x, y, values, self.openings)

    def _from_points(self, table: Floats, columns: Sequence[str]) -> Surface:
        kinds = [_point_column(label) for label in columns]
        if "t" not in kinds or np.isnan(np.delete(table, kinds.index("t"), axis=1)).any():
            raise InputError("each point needs x, y and a temperature. Fill in the empty cells.")
        _check_temperatures(table[:, kinds.index("t")])
        rulers, places = [], []
        for index in map(kinds.index, "xy"):
            marks, place = np.unique(table[:, index], return_inverse=True)
            if not 2 <= len(marks) <= _MOST_LINES:
                raise InputError(
                    "the points must have from 2 to {most} different values of '{name}'.",
                    most=_MOST_LINES,
                    name=columns[index],
                )
            named = _UNIT.search(columns[index].lower().replace("_", " "))
            rulers.append(Ruler(marks, _METRES.get(named[1]) if named else None))
            places.append(place)
        across, up = rulers
        unit = self._unit(across, up)
        x = _axis(across, unit, self.width, len(across.marks), "probe", "--width")
        y = _axis(up, unit, self.height, len(up.marks), "probe", "--height")
        shape = (len(up.marks), len(across.marks))
        readings = _mean_by_place(table[:, kinds.index("t")], places[1], places[0], shape)
        return Surface(self.source or "probe", x, y, readings, self.openings, scattered=True)

    def _unit(self, across: Ruler | None, up: Ruler | None) -> float:
        """Metres in the unit of the coordinates that name none."""
        pairs = [(r, side) for r, side in ((across, self.width), (up, self.height)) if r]
        if named := [ruler.unit for ruler, _ in pairs if ruler.unit]:
            return named[0]
        for ruler, side in pairs:
            if side:
                return next((u for u in (1.0, 0.01) if ruler.marks.max() * u < 3 * side), 0.001)
        largest = max((ruler.marks.max() for ruler, _ in pairs), default=0)
        if largest <= 30:
            return 1.0
        if largest < 1000:
            raise InputError(
                "the coordinates reach {largest:g}, which may be centimetres or millimetres. Give "
                "--width and --height in metres.",
                largest=float(largest),
            )
        return 0.001


def _axis(
    ruler: Ruler | None, unit: float, side: float | None, count: int, source: Source, flag: str
) -> Axis:
    if ruler is None:
        if side is None:
            raise InputError(
                "the file does not tell the wall's size. Give --width and --height in metres."
            )
        if source == "camera":
            return Axis((np.arange(count) + 0.5) * side / count, side)
        return Axis(np.linspace(0, side, count), side)  # the vertices of the squares, 4.4
    if not _is_ordered(ruler.marks) or ruler.marks.min() < 0:
        raise InputError(
            "the coordinates {marks:g} must run in one direction, with no repeats and none below "
            "zero. If they are temperatures, correct the top left cell.",
            marks=ruler.marks[:30].tolist(),
        )
    points = np.sort(ruler.marks) * (ruler.unit or unit)
    if side is not None and points[-1] > side + SLACK:
        raise InputError(
            "the coordinates reach {largest:g} m, beyond {flag} {side:g}. Check both.",
            largest=float(points[-1]),
            flag=flag,
            side=side,
        )
    return Axis(points, side or float(points[-1]))


def _refuse_other_lists(values: Floats, columns: Labels) -> None:
    """Coordinates in metres could pass for a long, narrow table of temperatures."""
    is_list = {"x", "y"} <= set(map(_point_column, columns or ()))
    rows, count = values.shape
    if not is_list and 3 <= count <= 4 and rows > 2 * count:
        # A column of coordinates that is no ruler repeats itself and lies far from the last.
        first, last = np.nan_to_num(values[:, [count - 3, -1]]).T
        is_list = not _is_ordered(first) and bool(np.median(abs(last - first)) > _COLUMNS_APART)
    if is_list and count <= 5:
        raise InputError(
            "this seems to be a list of points. Give it three columns under one header row: x, y "
            "and t."
        )


def _rulers(
    values: Floats, rows: Labels, columns: Labels
) -> tuple[Floats, Ruler | None, Ruler | None]:
    """The temperatures alone, and the coordinates across and up."""
    if rows is None and columns is None:
        return _split_rulers(values)
    if rows is None and columns and min(values.shape) > 2:
        named = _point_column(columns[0]) == "y"
        if named or (_is_ruler(values.T) and 0 <= values[:, 0].min() <= 1):
            return values[:, 1:], _ruler(columns[1:]), Ruler(values[:, 0])
    return values, _ruler(columns), _ruler(rows)


def _ruler(labels: Labels) -> Ruler | None:
    """None where the labels are names rather than coordinates."""
    matches = [_COORDINATE.fullmatch("".join(label.lower().split())) for label in labels or ()]
    found = [match for match in matches if match]
    if len(found) < max(2, len(matches) / 2):
        return None
    if labels and len(found) < len(matches):
        raise InputError(
            "'{label}' stands among the coordinates but is not one. Write a distance from the "
            "bottom left corner.",
            label=labels[matches.index(None)],
        )
    marks = np.array([float(match[1].replace(",", ".")) for match in found])
    return Ruler(marks, next((_METRES.get(match[2]) for match in found if match[2]), None))


def _split_rulers(values: Floats) -> tuple[Floats, Ruler | None, Ruler | None]:
    """Takes off a first row and a first column that are coordinates, with nothing to mark them."""
    if min(values.shape) < 3:
        return values, None, None
    rulers = [_is_ruler(values[:, 1:]), _is_ruler(values.T[:, 1:])]
    # Round an empty corner, a slip in one line of coordinates must not pass for temperatures.
    from_zero = np.isnan(values[0, 0]) and 0 in values[0] and 0 in values[:, 0]
    if (values[0, 0] == 0 and all(rulers)) or (from_zero and any(rulers)):
        return values[1:, 1:], Ruler(values[0, 1:]), Ruler(values[1:, 0])
    if _is_ruler(values) and 0 <= values[0].min() <= 1:
        return values[1:], Ruler(values[0]), None
    if _is_ruler(values.T) and 0 <= values[:, 0].min() <= 1:
        return values[:, 1:], None, Ruler(values[:, 0])
    return values, None, None


def _is_ruler(values: Floats) -> bool:
    """The first row runs one way and stands far apart from the temperatures beneath it."""
    first, second, third = np.nan_to_num(values[:3], nan=np.nanmedian(values[1:]))
    apart = np.median(abs(first - second))
    return _is_ordered(values[0]) and bool(apart > max(3, 5 * np.median(abs(second - third))))


def _is_ordered(marks: Floats) -> bool:
    steps = np.diff(marks)
    return bool((steps > 0).all() or (steps < 0).all())


def _point_column(label: str) -> str:
    word = re.split(r"[\W_]", label.strip().lower())[0]
    return _POINT_COLUMNS.get(word, "t")


def _mean_by_place(
    values: Floats, rows: NDArray[np.intp], columns: NDArray[np.intp], shape: tuple[int, int]
) -> Floats:
    totals, counts = np.zeros(shape), np.zeros(shape)
    np.add.at(totals, (rows, columns), np.nan_to_num(values))
    np.add.at(counts, (rows, columns), ~np.isnan(values))
    return totals / np.where(counts, counts, np.nan)


def _check_temperatures(values: Floats) -> None:
    wrong = np.argwhere((values < _PLAUSIBLE[0]) | (values > _PLAUSIBLE[1]))
    if len(wrong):
        raise InputError(
            "row {row} of the readings has {value:g}, which is no wall's temperature. Readings "
            "must be in °C; name a code for no reading with --missing.",
            row=int(wrong[0][0]) + 1,
            value=float(values[tuple(wrong[0])]),
        )


def _rows_go_up() -> Finding:
    message = Message(
        "The rows' coordinates are taken as heights, so the file's first row is the bottom of "
        "the map."
    )
    return Finding("first-row-lowest", "info", "4.4", message)
