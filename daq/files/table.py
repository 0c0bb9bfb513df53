"""A file's readings, whatever its format."""

from dataclasses import dataclass
from datetime import tzinfo

import numpy as np
from numpy.typing import NDArray

from description import InputError
from description.section import suggestion


@dataclass(frozen=True, eq=False)
class Column:
    """NaN is an empty cell or, where `faulty` is set, a cell that holds no usable number."""

    name: str
    unit: str | None
    values: NDArray[np.float64]
    faulty: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Table:
    """`times` are increasing UTC seconds. `zone` is the file's offset, or else the one assumed."""

    source: str
    times: NDArray[np.float64]
    zone: tzinfo
    columns: tuple[Column, ...]

    def find(self, name: str) -> Column | None:
        return next((column for column in self.columns if column.name == name), None)

    def column(self, name: str) -> Column:
        if (column := self.find(name)) is None:
            raise InputError(
                "{source}: there is no column '{name}'. {hint}",
                source=self.source,
                name=name,
                hint=suggestion(name, [column.name for column in self.columns]),
            )
        return column
