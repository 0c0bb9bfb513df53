"""Channel offsets, from a stretch when the sensors shared one temperature."""

from collections.abc import Iterator, Sequence

import numpy as np
import tomlkit

from description.section import suggestion
from description.test import Description
from envelope.messages import Finding, InputError, Message
from reduction.raw import in_units
from reduction.record import Floats, Record, common_times
from reduction.site.results import Calibration, ChannelOffset

_FEWEST_READINGS = 10
_STEADY = 0.5  # K; under a larger drift, slow sensors lag behind quick ones
_EVEN = 0.1  # K of scatter about the reference
_LARGE_OFFSET = 2.5  # K, the tolerance of a class 2 thermocouple
_NOT_SHARED = 10.0  # K


def find_offsets(
    description: Description, raw: Record, names: Sequence[str], reference: float | str | None
) -> Calibration:
    """`reference` is a temperature in °C or a trusted channel; with none, the sensors' median.

    A plate among `names` is taken to have had no flux through it.
    """
    names = _chosen(description, names, reference)
    record = in_units(description, raw)
    silent = [name for name in names if np.isnan(record.channels[name].values).all()]
    names = [name for name in names if name not in silent]
    _check_enough(description, names, reference)
    times = common_times([record.channels[name].times for name in names])
    times = times[np.isfinite([record.channels[name].at(times) for name in names]).all(axis=0)]
    if not len(times):
        raise InputError("the channels have no readings at the same time. Choose other ones.")
    values = {name: record.channels[name].at(times) for name in names}
    shared = _shared_temperature(description, values, reference)
    offsets = _offsets(description, raw, times, values, shared)
    return Calibration(
        record.local(times[0]),
        record.local(times[-1]),
        len(times),
        None if shared is None else float(shared.mean()),
        offsets,
        tomlkit.dumps({"channels": {one.name: {"offset": one.offset} for one in offsets}}),
        (*_check_stretch(description, values, silent), *_check_offsets(description, offsets)),
    )


def _chosen(
    description: Description, names: Sequence[str], reference: float | str | None
) -> list[str]:
    """By default every thermometer but the cold junctions', which stay at their terminals."""
    channels = description.channels
    junctions = {channel.cold_junction for channel in channels.values()}
    default = [
        name
        for name, channel in channels.items()
        if channel.quantity == "temperature"
        and name not in junctions
        and not isinstance(channel.input, str)
    ]
    trusted = [reference] if isinstance(reference, str) else []
    for name in (*names, *trusted):
        if name not in channels:
            hint = suggestion(name, list(channels))
            raise InputError("unknown channel '{name}'. {hint}", name=name, hint=hint)
        if channels[name].quantity not in ("temperature", None if name in trusted else "flux"):
            raise InputError("'{name}' does not measure temperature. Name another.", name=name)
    return list(dict.fromkeys([*(names or default), *trusted]))


def _check_enough(
    description: Description, names: list[str], reference: float | str | None
) -> None:
    if isinstance(reference, str) and reference not in names:
        raise InputError("the reference '{name}' has no good readings here.", name=reference)
    if not names:
        raise InputError("none of the channels has good readings here. Choose another time.")
    if len(_thermometers(description, names)) == 1 and not isinstance(reference, int | float):
        raise InputError(
            "one sensor cannot be compared with itself. Give the true temperature with --reference."
        )


def _thermometers(description: Description, names: Sequence[str]) -> list[str]:
    return [name for name in names if description.channels[name].quantity == "temperature"]


def _shared_temperature(
    description: Description, values: dict[str, Floats], reference: float | str | None
) -> Floats | None:
    if not (names := _thermometers(description, list(values))):
        return None
    table = np.array([values[name] for name in names])
    means = table.mean(axis=1)
    # How it moved is best known from all the sensors; its level is the reference's.
    course: Floats = np.median(table - means[:, np.newaxis], axis=0)
    if isinstance(reference, str):
        reference = float(values[reference].mean())
    level = float(np.median(means)) if reference is None else reference
    if not (spread := float(np.ptp([*means, level]))) < _NOT_SHARED:
        raise InputError(
            "the sensors differ by {spread:.1f} K, so they did not share one temperature. Choose "
            "the time with --from and --to, and the sensors with --channel.",
            spread=spread,
        )
    return course - float(course.mean()) + level


def _offsets(
    description: Description,
    raw: Record,
    times: Floats,
    values: dict[str, Floats],
    shared: Floats | None,
) -> tuple[ChannelOffset, ...]:
    found: dict[str, ChannelOffset] = {}
    channels = dict(description.channels)
    # A corrected cold junction moves its thermocouples, so those come in a second round.
    for dependent in (False, True):
        record = in_units(description.model_copy(update={"channels": channels}), raw)
        for name in (n for n in values if isinstance(channels[n].reference, str) == dependent):
            channel = channels[name]
            true = shared if shared is not None and channel.quantity == "temperature" else 0.0
            errors = record.channels[name].at(times) - true
            offset = round(channel.offset - float(errors.mean()), 3) + 0.0
            mean, scatter = float(values[name].mean()), float(errors.std())
            found[name] = ChannelOffset(name, channel.unit, mean, scatter, offset)
            channels[name] = channel.model_copy(update={"offset": offset})
    return tuple(found[name] for name in values)


def _check_stretch(
    description: Description, values: dict[str, Floats], silent: list[str]
) -> Iterator[Finding]:
    if silent:
        message = Message("No good readings, and so no offset: {names}.", names=silent)
        yield Finding("no-readings", "warning", "", message)
    if (count := len(next(iter(values.values())))) < _FEWEST_READINGS:
        message = Message(
            "Readings used: {count}. Take at least {least}, or their noise stays in the offsets.",
            count=count,
            least=_FEWEST_READINGS,
        )
        yield Finding("few-readings", "warning", "", message)
    table = [values[name] for name in _thermometers(description, list(values))]
    if table and (drift := float(np.ptp(np.mean(table, axis=0)))) > _STEADY:
        message = Message(
            "The temperature moved by {drift:.1f} K, and a slow sensor's lag passes for an offset. "
            "Choose a steadier time.",
            drift=drift,
        )
        yield Finding("unsteady", "warning", "", message)


def _check_offsets(description: Description, offsets: Sequence[ChannelOffset]) -> Iterator[Finding]:
    thermometers = [o for o in offsets if description.channels[o.name].quantity == "temperature"]
    if names := [one.name for one in thermometers if abs(one.offset) > _LARGE_OFFSET]:
        message = Message(
            "The offset is over {limit:g} K: {names}. Check that each lay with the others, and "
            "its type and leads.",
            limit=_LARGE_OFFSET,
            names=names,
        )
        yield Finding("large-offset", "warning", "", message)
    if names := [one.name for one in thermometers if one.scatter > _EVEN]:
        message = Message(
            "The scatter is over {limit:g} K: {names}. An offset does not remove it.",
            limit=_EVEN,
            names=names,
        )
        yield Finding("scatter", "warning", "", message)
