"""Marching in time: second-order backward differences (BDF2) with steps that follow the error.

A step of length h solves  y − [y_now + memory·(y_now − y_old)] = span·f(y). With no memory and
span = h this is the backward Euler step, which starts the run and follows each change in rain.
"""

from collections.abc import Callable

from envelope.moisture.kernel.arrays import (
    CROSSED,
    FIRST_STEP,
    LAST_RAIN,
    LAST_STEP,
    NEW,
    NEXT_STEP,
    NOW,
    OLD,
    RAIN,
    RUNOFF_INSIDE,
    RUNOFF_OUTSIDE,
    STEPS,
    TIME,
    VAPOUR_INSIDE,
    VAPOUR_OUTSIDE,
    Grid,
    State,
    Weather,
    Work,
)
from envelope.moisture.kernel.compiling import cached, compiled, source_digest
from envelope.moisture.kernel.heat import conduct_heat
from envelope.moisture.kernel.moves import bounded
from envelope.moisture.kernel.properties import update_properties
from envelope.moisture.kernel.water import gather_water, move_water

# How far a step may end from the straight continuation of the last one, at a tolerance of 1.
_TEMPERATURE_ERROR = 0.2  # K
_WATER_ERROR = 0.01  # of a node's water

_SHORTEST_STEP = 1e-4
# Within one interval of the weather, a month at most. Hard walls take a few thousand steps.
_MOST_FAILURES = 2000
_MOST_TRIES = 100_000
_INSTANT = 1e-5  # s


@compiled
def _march(
    grid: Grid,
    weather: Weather,
    state: State,
    work: Work,
    until: float,
    longest: float,
    tolerance: float,
) -> bool:
    clock, times = state.clock, weather.times
    interval = 0
    while clock[TIME] < until - _INSTANT:
        cycle = (clock[TIME] + _INSTANT) // times[-1] * times[-1]
        if clock[TIME] + _INSTANT < cycle + times[interval]:
            interval = 0
        while cycle + times[interval + 1] <= clock[TIME] + _INSTANT:
            interval += 1
        end, tries, failures = min(cycle + times[interval + 1], until), 0, 0
        while clock[TIME] < end - _INSTANT:
            left, wanted = end - clock[TIME], min(clock[NEXT_STEP], longest)
            # Equal steps to the end, so that none is left a sliver.
            step = left / (int(left / wanted - 1e-6) + 1)
            _read_weather(weather, work, interval, clock[TIME] + step - cycle)
            tries += 1
            if not _try_step(grid, weather, state, work, step, weather.rain[interval], tolerance):
                failures += 1
                if clock[NEXT_STEP] < _SHORTEST_STEP or failures > _MOST_FAILURES:
                    return False
            if tries > _MOST_TRIES:
                return False
        clock[TIME] = end
    return True


@compiled
def _read_weather(weather: Weather, work: Work, interval: int, time: float) -> None:
    times, sides = weather.times, weather.sides
    part = (time - times[interval]) / (times[interval + 1] - times[interval])
    for side in range(2):
        for column in range(sides.shape[2]):
            before = sides[interval, side, column]
            work.sides[side, column] = before + part * (sides[interval + 1, side, column] - before)


@compiled
def _try_step(
    grid: Grid,
    weather: Weather,
    state: State,
    work: Work,
    step: float,
    rain: float,
    tolerance: float,
) -> bool:
    """Take the step if it is accurate, and choose the next; false if it did not converge."""
    clock, potential = state.clock, state.potential
    ratio = step / clock[LAST_STEP]
    memory, span = ratio**2 / (1 + 2 * ratio), step * (1 + ratio) / (1 + 2 * ratio)
    smooth = rain == clock[LAST_RAIN] and ratio < 2.4  # BDF2 is stable up to 1 + √2
    if not (smooth and gather_water(grid, state, work, memory)):
        memory, span = 0.0, step
        gather_water(grid, state, work, memory)
    for i in range(potential.shape[1]):
        now = potential[NOW, i]
        potential[NEW, i] = bounded(now, now + smooth * ratio * (now - potential[OLD, i]))
    update_properties(grid, state, work)
    conduct_heat(grid, state, work, span, memory)
    if not move_water(grid, state, work, weather.saturation, span, rain):
        clock[NEXT_STEP] = step / 4
        return False
    error = _error(grid, state, work, ratio) / tolerance
    growth = min(max(0.85 / (error + 1e-12) ** 0.5, 0.2), 2.0)
    clock[NEXT_STEP] = max(step * growth, min(FIRST_STEP, 2 * step))
    if error <= 1 or step <= FIRST_STEP * 1.001:
        _count_flows(state, span, memory)
        _accept(state, step)
        clock[LAST_RAIN] = rain
    return True


@compiled
def _error(grid: Grid, state: State, work: Work, ratio: float) -> float:
    temperature, water, worst = state.temperature, state.water, 0.0
    for i in range(len(work.right)):
        now = temperature[NOW, i]
        miss = temperature[NEW, i] - now - ratio * (now - temperature[OLD, i])
        worst = max(worst, abs(miss) / _TEMPERATURE_ERROR)
    for point in range(len(grid.node)):
        now = water[NOW, point]
        miss = (water[NEW, point] - now - ratio * (now - water[OLD, point])) * grid.volume[point]
        worst = max(worst, abs(miss) / (_WATER_ERROR * work.scale[grid.node[point]]))
    return worst * ratio / (1 + ratio)


@compiled
def _count_flows(state: State, span: float, memory: float) -> None:
    """Turn the surface rates into totals by the same formula that advanced the water."""
    flows = state.flows
    inside = flows[NEW, VAPOUR_INSIDE] - flows[NEW, RUNOFF_INSIDE]
    outside = flows[NEW, VAPOUR_OUTSIDE] + flows[NEW, RAIN] - flows[NEW, RUNOFF_OUTSIDE]
    flows[NEW, CROSSED] = abs(inside) + abs(outside)
    for kind in range(flows.shape[1]):
        now = flows[NOW, kind]
        flows[NEW, kind] = now + memory * (now - flows[OLD, kind]) + span * flows[NEW, kind]


@compiled
def _accept(state: State, step: float) -> None:
    water, potential = state.water, state.potential
    for i in range(water.shape[1]):
        state.water_seconds[i] += step * (water[NOW, i] + water[NEW, i]) / 2
        state.most_water[i] = max(state.most_water[i], water[NEW, i])
    for i in range(potential.shape[1]):
        humidities = min(potential[NOW, i], 1.0) + min(potential[NEW, i], 1.0)
        state.humidity_seconds[i] += step * humidities / 2
        state.most_potential[i] = max(state.most_potential[i], potential[NEW, i])
    for history in (state.temperature, state.potential, state.water, state.flows):
        for i in range(history.shape[1]):
            history[OLD, i], history[NOW, i] = history[NOW, i], history[NEW, i]
    state.clock[TIME] += step
    state.clock[LAST_STEP] = step
    state.clock[STEPS] += 1


def _entry(digest: str) -> Callable[[Grid, Weather, State, Work, float, float, float], bool]:
    def advance(
        grid: Grid,
        weather: Weather,
        state: State,
        work: Work,
        until: float,
        longest: float,
        tolerance: float,
    ) -> bool:
        """Bring the state to `until`, s; false if the steps fail or stay too short to get there."""
        # numba checks its cache against this file and this closure, not against the files of the
        # functions called. Holding their digest makes a change in any of them recompile.
        _ = digest
        return _march(grid, weather, state, work, until, longest, tolerance)

    return cached(advance)


advance = _entry(source_digest())
