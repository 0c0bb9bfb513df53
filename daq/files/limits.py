"""Sizes past which a file is refused before it is read."""

from description import InputError

MEGABYTE = 1_000_000
MAX_BYTES = 500 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_COLUMNS = 2_000
MAX_ROWS = 5_000_000
MAX_CELLS = 100_000_000
MAX_WORKBOOK_CELLS = 30_000_000


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(
            "it holds {size} MB, and the limit is {limit} MB. Export it in parts.",
            size=-(-size // MEGABYTE),
            limit=limit // MEGABYTE,
        )


def check_shape(rows: int, columns: int, cells: int = MAX_CELLS) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(
            "it has {count} columns, and the limit is {limit}. Delete those that are not needed.",
            count=columns,
            limit=MAX_COLUMNS,
        )
    if rows > (limit := min(MAX_ROWS, cells // max(columns, 1))):
        raise InputError(
            "it has {count} rows, and the limit at its width is {limit}. Export it in parts.",
            count=rows,
            limit=limit,
        )
