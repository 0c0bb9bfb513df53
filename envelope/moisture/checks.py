"""What a run needs to know of its materials, and what its outcome should tell the user."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from envelope.messages import Finding, InputError, Message
from envelope.moisture.materials import Array, Porous
from envelope.moisture.results import LayerHistory
from envelope.moisture.solver import Solver

_SATURATED = 1 + 1e-6
_NOTABLE_WATER = 0.01  # kg/m²
_NOTABLE_SHARE = 0.01  # of a layer's water


def require_rain_data(solver: Solver) -> None:
    outer, rain = solver.layers[-1], solver.climate.rain
    if rain and rain.values.any() and isinstance(outer, Porous) and outer.medium.suction is None:
        raise InputError(
            "Rain falls on layer '{name}', whose suction is not given. Add suction, its "
            "coefficient of capillary suction in kg/(m²·s^0.5), or 0 if it takes up no water.",
            name=outer.name,
        )


def require_liquid_data(solver: Solver) -> None:
    """β and K matter only beyond sorption, so they are asked for only once a layer gets there."""
    saturated = solver.state.most_potential[solver.mesh.grid.node] > _SATURATED
    if not saturated.any():
        return
    spans = list(zip(solver.layers, solver.mesh.spans, strict=True))
    shared = set()
    for n, ((before, _), (after, span)) in enumerate(pairwise(spans)):
        if isinstance(before, Porous) and isinstance(after, Porous) and saturated[span.start]:
            shared |= {n, n + 1}
    missing = []
    for n, (layer, span) in enumerate(spans):
        if isinstance(layer, Porous) and saturated[span].any():
            keys = ["liquid_conductivity"] * (layer.medium.liquid_conductivity is None)
            keys += ["suction"] * (layer.medium.suction is None and n in shared)
            if keys:
                missing.append(Message("{keys} to layer '{name}'", keys=keys, name=layer.name))
    if missing:
        raise InputError(
            "The wall gets wetter than its sorption isotherms reach, and liquid water needs more "
            "data. Add {missing}. Write 0 for a material that does not wick.",
            missing=missing,
        )


def builds_up(yearly_water: Array) -> bool | None:
    """Whether the last year added water. The first tells nothing: the wall is still settling."""
    if len(yearly_water) < 3:
        return None
    gain = yearly_water[-1] - yearly_water[-2]
    return bool(gain > max(_NOTABLE_WATER, _NOTABLE_SHARE * yearly_water[-2]))


def outcome_findings(solver: Solver, layers: Sequence[LayerHistory]) -> Iterator[Finding]:
    yield from _too_short(layers[0])
    yield from _surface_condensation(solver)
    for layer in layers:
        yield from _building_up(layer)
        yield from _beyond_sorption(layer)
    yield from _bare_condensate(solver)


def _too_short(layer: LayerHistory) -> Iterator[Finding]:
    if layer.builds_up is None:
        message = Message("A run of under two years cannot tell whether water builds up.")
        yield Finding("run-too-short", "info", "GOST 32494, 6.5", message)


def _surface_condensation(solver: Solver) -> Iterator[Finding]:
    if solver.state.most_potential[0] > _SATURATED:
        message = Message("The inner surface is wet at times.")
        yield Finding("inner-surface-wet", "warning", "GOST 32494, 5.4.1", message)


def _building_up(layer: LayerHistory) -> Iterator[Finding]:
    if layer.builds_up:
        third, second, last = layer.yearly_water[-3:]
        message = Message(
            "Layer '{name}' gained {last:.3f} kg/m² of water in the last year, after {before:.3f} "
            "in the year before. Run more years to see whether it levels off.",
            name=layer.name,
            last=last - second,
            before=second - third,
        )
        yield Finding("water-builds-up", "warning", "GOST 32494, 4", message)


def _beyond_sorption(history: LayerHistory) -> Iterator[Finding]:
    if not isinstance(history.layer, Porous) or history.peak_moisture is None:
        return
    medium, peak = history.layer.medium, history.peak_moisture
    if peak > 1.01 * medium.water_limit:
        message = Message(
            "Layer '{name}' gets more water in places than its pores hold ({limit:.0f} % by mass). "
            "In a real wall it would run down, which the model does not follow.",
            name=history.name,
            limit=100 * medium.water_limit,
        )
        yield Finding("pores-overfilled", "warning", "GOST 32494, 5.1", message)
    elif peak > 1.001 * medium.sorption_limit + 1e-6:
        message = Message(
            "Layer '{name}' holds liquid water at times: up to {peak:.1f} % by mass, where "
            "sorption ends at {limit:.1f} %.",
            name=history.name,
            peak=100 * peak,
            limit=100 * medium.sorption_limit,
        )
        yield Finding("beyond-sorption", "info", "GOST 32494, 5.2", message)


def _bare_condensate(solver: Solver) -> Iterator[Finding]:
    most = solver.layer_water(solver.state.most_water)
    for layer, water in zip(solver.layers, most, strict=True):
        if not isinstance(layer, Porous) and water > _NOTABLE_WATER:
            message = Message("Water condenses on a face of layer '{name}'.", name=layer.name)
            yield Finding("condensate-on-barrier", "warning", "GOST 32494, 5.4.2", message)
