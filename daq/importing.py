"""Store a file's readings in a test."""

from collections.abc import Sequence

import numpy as np

from daq.files.table import Table
from db.scans import Scans
from description import InputError
from description.test import Description
from drivers.reading import Status


def scans_of(table: Table, description: Description) -> Scans:
    """The file's columns that belong to channels, as they stand in it."""
    columns = {
        name: column
        for name, channel in description.channels.items()
        if (column := table.find(channel.column or name))
    }
    if not columns:
        raise InputError(
            "{source}: none of its columns, {names}, belongs to a channel. Set `column` in each "
            "channel that the file holds.",
            source=table.source,
            names=[column.name for column in table.columns],
        )
    faulty = np.column_stack([column.faulty for column in columns.values()])
    return Scans(
        {name: description.channels[name].raw_unit for name in columns},
        table.times,
        table.times,
        np.column_stack([column.values for column in columns.values()]),
        np.where(faulty, Status.FAULT, Status.GOOD).astype(np.uint8),
    )


def only_new(scans: Scans, stored: Sequence[Scans]) -> Scans:
    """Leave out the rows that an earlier import of the same channels has given."""
    new = np.ones(len(scans.times), dtype=bool)
    for earlier in stored:
        if earlier.units.keys() >= scans.units.keys():
            new &= ~np.isin(scans.times, earlier.times)
    return Scans(
        scans.units, scans.slots[new], scans.times[new], scans.values[new], scans.statuses[new]
    )
