"""Which of a file's columns belongs to which channel."""

import re
from collections.abc import Mapping
from dataclasses import replace

from daq.files.notes import Note, some
from daq.files.table import Column, Table
from daq.files.units import split_unit
from description import InputError, Message
from description.channels import Channel
from description.section import suggestion

_HOTTEST_JUNCTION = 8.0  # mV, over 100 °C on any thermocouple that a channel can have


def match_columns(
    table: Table, channels: Mapping[str, Channel], chosen: Mapping[str, str], notes: list[Note]
) -> dict[str, Column]:
    """`chosen`, if not empty, names the only channels to take, each with its column or ""."""
    for name in chosen:
        if name not in channels:
            hint = suggestion(name, list(channels))
            raise InputError(
                "{place}: unknown channel '{name}'. {hint}", place="--channel", name=name, hint=hint
            )
    if not chosen and table.has_offsets and [c.name for c in table.columns] == list(channels):
        return _exported(table, channels, notes)
    found = {}
    for name in chosen or channels:
        wanted = chosen.get(name) or channels[name].column or name
        column = table.find(wanted) or (None if chosen.get(name) else _own(table, name, channels))
        if column or chosen:
            found[name] = column or table.column(wanted)
    if not found:
        raise InputError(
            "{source}: none of its columns, {names}, belongs to a channel. Set `column` in each "
            "channel that the file holds.",
            source=table.source,
            names=some([column.name for column in table.columns], 20),
        )
    return _one_channel_a_column(found, table, channels, chosen)


def _own(table: Table, name: str, channels: Mapping[str, Channel]) -> Column | None:
    """A journal is headed by the channels' names, whatever `column` says of loggers' files."""
    by_name = {split_unit(column.name)[0]: column for column in table.columns}
    claimed = {channel.column for channel in channels.values()}
    mostly_ours = len(by_name.keys() & channels.keys()) * 2 > len(by_name)
    return by_name.get(name) if mostly_ours and name not in claimed else None


def _one_channel_a_column(
    found: dict[str, Column],
    table: Table,
    channels: Mapping[str, Channel],
    chosen: Mapping[str, str],
) -> dict[str, Column]:
    kept = {}
    for name, column in found.items():
        rivals = [other for other in found if found[other] is column]
        spellings = (column.name, split_unit(column.name)[0])
        exact = [n for n in rivals if (chosen.get(n) or channels[n].column or n) in spellings]
        if len(rivals) > 1 and len(exact) != 1:
            raise InputError(
                "{source}: the column '{column}' is ambiguous: it fits the channels {names}. Say "
                "which of them this file holds, as in --channel {name}.",
                source=table.source,
                column=column.name,
                names=rivals,
                name=name,
            )
        if len(rivals) == 1 or name in exact:
            kept[name] = column
    return kept


def _exported(
    table: Table, channels: Mapping[str, Channel], notes: list[Note]
) -> dict[str, Column]:
    """An export does not say whether it is raw, so its values must."""
    found = {c.name: replace(c, unit=channels[c.name].raw_unit) for c in table.columns}
    for name, channel in channels.items():
        if not _could_be_raw(found[name].median, channel):
            raise InputError(
                "{source}: the column '{name}' is near {value:.3g}, which cannot be {unit} from "
                "its sensor. Only `teplomer export --raw` gives raw readings.",
                source=table.source,
                name=name,
                value=found[name].median,
                unit=channel.raw_unit,
            )
    if converted := [
        name for name, c in channels.items() if c.raw_unit != c.unit or c.gain != 1 or c.offset
    ]:
        message = Message(
            "The columns {names} were taken as raw readings, which `teplomer export` writes only "
            "with --raw. If the file was written without it, withdraw this import.",
            names=some(converted),
        )
        notes.append(Note("import-taken-as-raw", "warning", message))
    return found


def _could_be_raw(median: float, channel: Channel) -> bool:
    if channel.sensor.startswith("thermocouple"):
        return not abs(median) > _HOTTEST_JUNCTION
    if nominal := re.match(r"rtd-\D*(\d+)", channel.sensor):
        return not abs(median / int(nominal[1]) - 1) > 0.45
    return True
