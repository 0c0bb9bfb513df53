"""Teplomer against hamopy 0.4.0: one four-layer wall, about 150 nodes, a year of hourly weather.

    pip install ".[benchmark]"
    python -m benchmarks.moisture_speed [--days N]

Both get the same material functions and the same made-up, seeded weather. Times are CPU seconds.
"""

import argparse
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import process_time
from typing import Any, NamedTuple, TypeVar

import hamopy
import numpy as np
from hamopy import classes as peer
from scipy.signal import lfilter

from envelope.moisture.climate import Climate, Side
from envelope.moisture.materials import MG_PER_HOUR, Array, Medium, Porous, constant
from envelope.moisture.results import MoistureResult
from envelope.moisture.simulation import Case, simulate
from envelope.moisture.solver import Numerics
from envelope.moisture.timeline import DAY, HOUR, YEAR, Series, Timeline

Outcome = TypeVar("Outcome")

ROOM, ROOM_HUMIDITY, START_HUMIDITY = 20.0, 0.45, 0.6
ALPHAS = 8.7, 23.0
VAPOUR_RESISTANCES = 1e8, 5e7
KELVIN = 273.15
SUCTION_SCALE = hamopy.ham.rho_liq * hamopy.ham.Rv * 293.15  # Pa: suction = −scale·ln φ
REFINEMENT = 1.15  # brings Teplomer's mesh to hamopy's count of nodes
LEAST_RATIO, MOST_DIFFERENCE = 100, 0.05


class Sheet(NamedTuple):
    name: str
    thickness: float
    elements: int  # hamopy's, cubic
    density: float
    heat_capacity: float
    conductivity: float
    permeability: float  # mg/(m·h·Pa)
    saturation: float  # kg/m³; this and the next two are van Genuchten's
    alpha: float
    m: float
    liquid: float  # ln K of the dry material, K in s


WALL = (
    Sheet("plaster", 0.02, 5, 1550, 840, 0.7, 0.05, 200, 2e-6, 0.35, -40),
    Sheet("aerated concrete", 0.3, 25, 450, 840, 0.11, 0.135, 300, 5e-6, 0.42, -40),
    Sheet("polystyrene", 0.1, 15, 40, 1340, 0.038, 0.05, 2, 4e-7, 0.3, -70),
    Sheet("render", 0.01, 5, 1550, 840, 0.7, 0.09, 180, 1e-6, 0.25, -39),
)
WET_CONDUCTIVITY = 1.5e-3  # W/(m·K) for each kg/m³
WET_LIQUID = 0.04  # added to ln K for each kg/m³


def weather() -> tuple[Array, Array, Array]:
    """Hours since 1 January, as seconds, with the outdoor temperature and humidity."""
    times = np.arange(0, YEAR + 1, HOUR)
    noise = np.random.default_rng(32494).normal(size=(2, len(times)))
    fronts = lfilter([0.2], [1, -0.98], noise)
    season, day = np.cos(2 * np.pi * (times / YEAR - 0.05)), np.cos(2 * np.pi * (times / DAY - 0.6))
    humidity = np.clip(0.74 + 0.1 * season - 0.1 * day + 0.07 * fronts[1], 0.25, 0.97)
    return times, 6 - 13 * season + 3 * day + 3.5 * fronts[0], humidity


def our_layer(sheet: Sheet) -> Porous:
    n, density = 1 / (1 - sheet.m), sheet.density

    def sorption(humidity: Array) -> Array:
        suction = -SUCTION_SCALE * np.log(humidity)
        return np.asarray(
            sheet.saturation * (1 + (sheet.alpha * suction) ** n) ** -sheet.m / density
        )

    def liquid_conductivity(moisture: Array) -> Array:
        """β = K·|ds/dw|."""
        water = np.clip(moisture * density, 1e-6, 0.9999 * sheet.saturation)
        power = (sheet.saturation / water) ** (1 / sheet.m)
        slope = (power - 1) ** (1 / n - 1) * power / (n * sheet.m * sheet.alpha * water)
        return np.exp(sheet.liquid + WET_LIQUID * water) * slope * density

    medium = Medium(
        density=density,
        heat_capacity=sheet.heat_capacity,
        conductivity=lambda moisture: sheet.conductivity + WET_CONDUCTIVITY * moisture * density,
        permeability=constant(sheet.permeability * MG_PER_HOUR),
        sorption=sorption,
        liquid_conductivity=liquid_conductivity,
    )
    return Porous(sheet.name, sheet.thickness, medium, sorption(np.array([START_HUMIDITY]))[0])


def run_ours(duration: float, output_step: float = DAY) -> MoistureResult:
    times, temperature, humidity = weather()
    outdoors = (Series(times[:-1], values[:-1], yearly=True) for values in (temperature, humidity))
    climate = Climate(
        Timeline(Timeline.of_years(1).start, duration, typical=True),
        Side(ROOM, ROOM_HUMIDITY, ALPHAS[0], VAPOUR_RESISTANCES[0]),
        Side(next(outdoors), next(outdoors), ALPHAS[1], VAPOUR_RESISTANCES[1]),
    )
    layers = tuple(map(our_layer, WALL))
    return simulate(Case(layers, climate, output_step, ROOM, Numerics(refinement=REFINEMENT)))


def peer_material(sheet: Sheet) -> Any:
    material = peer.Material(sheet.name, rho=sheet.density, cp=sheet.heat_capacity)
    material.set_conduc(sheet.conductivity, lambda_m=1000 * WET_CONDUCTIVITY)
    material.set_isotherm(
        "vangenuchten", w_sat=sheet.saturation, l=1.0, alpha=sheet.alpha, m=sheet.m
    )
    material.set_perm_vapor("interp", HR=[0, 1], dp=[sheet.permeability * MG_PER_HOUR] * 2)
    material.set_perm_liquid("exp2", a=[sheet.liquid, WET_LIQUID], w0=0.0)
    return material


def run_peer(duration: float) -> dict[str, Array]:
    """hamopy with steps of up to an hour, the longest that still see the weather."""
    transfer = [{"h_t": a, "h_m": 1 / r} for a, r in zip(ALPHAS, VAPOUR_RESISTANCES, strict=True)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "weather.txt")
        np.savetxt(path, np.column_stack(weather()), delimiter="\t", header="z\tt\trh", comments="")
        outside = peer.Boundary("Fourier", file=path, time="z", T="t", HR="rh", **transfer[1])
    inside = peer.Boundary("Fourier", T=ROOM, HR=ROOM_HUMIDITY, **transfer[0])
    sizes, elements = [sheet.thickness for sheet in WALL], [sheet.elements for sheet in WALL]
    mesh = peer.Mesh([peer_material(sheet) for sheet in WALL], sizes, elements)
    time = peer.Time("variable", delta_t=HOUR, t_max=duration, delta_max=HOUR)
    start = {"T": ROOM + KELVIN, "HR": START_HUMIDITY}
    result: dict[str, Array] = hamopy.calcul(mesh, [inside, outside], start, time)
    if result["t"][-1] < duration:
        sys.exit("hamopy did not converge")
    return result


def differences(ours: MoistureResult, theirs: dict[str, Array], suctions: Array) -> Array:
    """[day, layer]: the greatest difference in moisture at any point, relative to hamopy's."""
    daily = np.array([np.interp(ours.seconds, theirs["t"], node) for node in suctions.T]).T
    found = np.zeros((len(daily), len(WALL)))
    for n, (layer, sheet) in enumerate(zip(ours.layers, WALL, strict=True)):
        within = abs(theirs["x"] - layer.start - layer.thickness / 2) < layer.thickness / 2 + 1e-7
        expected = peer_material(sheet).w(daily[:, within]) / sheet.density
        for day, profile in enumerate(ours.profiles):
            x, moisture = profile.x[layer.points], profile.moisture[layer.points]
            found[day, n] = abs(
                np.interp(theirs["x"][within], x, moisture) / expected[day] - 1
            ).max()
    return found


def report_agreement(ours: MoistureResult, theirs: dict[str, Array]) -> float:
    """hamopy's isotherms shift with temperature, which GOST 32494, 5.1, neglects."""
    as_given = differences(ours, theirs, theirs["PC"])
    at_20 = differences(ours, theirs, SUCTION_SCALE * np.log(theirs["HR"]))
    print("moisture at the worst point of each day's profile, median and worst day:")
    for sheet, given, fixed in zip(WALL, as_given.T, at_20.T, strict=True):
        print(
            f"  {sheet.name}: {np.median(given):.2%}, {given.max():.2%}; with hamopy's humidity "
            f"put through the 20 C isotherm {np.median(fixed):.2%}, {fixed.max():.2%}"
        )
    return float(as_given.max())


def timed(run: Callable[[], Outcome]) -> tuple[Outcome, float]:
    start = process_time()
    return run(), process_time() - start


def report_scaling() -> None:
    """Two profiles are kept of each run, so that the output is of one size."""
    costs = []
    for years in (1, 10):
        run = partial(run_ours, years * YEAR, years * YEAR)
        seconds = float(np.mean([timed(run)[1] for _ in range(20 // years)]))
        tracemalloc.start()
        costs.append((seconds, run().steps, tracemalloc.get_traced_memory()[1]))
        tracemalloc.stop()
    time, steps, memory = np.divide(costs[1], costs[0])
    print(f"ten years against one: time x {time:.1f}, steps x {steps:.2f}, memory x {memory:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=365, choices=range(1, 366), metavar="N")
    duration = parser.parse_args().days * DAY
    _, loading = timed(lambda: run_ours(DAY))
    ours, our_time = timed(lambda: run_ours(duration))
    theirs, their_time = timed(lambda: run_peer(duration))
    print(f"hamopy:   {their_time:.1f} s, {len(theirs['x'])} nodes, {len(theirs['t']) - 1} steps")
    print(f"Teplomer: {our_time:.2f} s, {ours.nodes} nodes, {ours.steps} steps")
    print(f"ratio:    {their_time / our_time:.0f}")
    print(f"with {loading:.1f} s to load the kernel: {their_time / (our_time + loading):.0f}")
    worst = report_agreement(ours, theirs)
    report_scaling()
    if their_time / our_time < LEAST_RATIO or worst > MOST_DIFFERENCE:
        sys.exit(f"wanted: a ratio of {LEAST_RATIO} and agreement within {MOST_DIFFERENCE:.0%}")


if __name__ == "__main__":
    main()
