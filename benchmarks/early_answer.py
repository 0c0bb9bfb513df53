"""Accuracy and honesty of the dynamic fit on simulated walls, beside the plain average.

    python -m benchmarks.early_answer [--walls 200] [--seed 3] [--hours 24 48 …]

The fit was developed on seeds 1 and 2; publish figures from another. The whole table takes about
25 minutes of one core. It needs the weather files of ../shared/samples.
"""

import argparse
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks.simulated_walls import KINDS, STEP, Case, read_weather, simulate
from reduction.early.fit import fit_wall
from reduction.record import HOUR

SAMPLES = Path(__file__).resolve().parents[2] / "shared" / "samples"
HEADER = (
    "| Record | Average within 5 % | Fit within 5 % | Truth in the interval | Median half-width "
    "| No value | CPU s |"
)


@dataclass(frozen=True)
class Trial:
    """Errors and the half-width are shares of the true R. A withheld value is NaN: a miss."""

    kind: str
    average: float
    fit: float
    half_width: float
    seconds: float


def try_case(case: Case, hours: int) -> Trial:
    first = slice(round(hours * HOUR / STEP))
    signals, truth = case.signals.select(first), case.resistance[first].mean()
    began = time.process_time()
    fit = fit_wall(signals)
    seconds = time.process_time() - began
    value, half_width = (fit.resistance, fit.half_width) if fit and fit.decided else (np.nan,) * 2
    average = (signals.inside - signals.outside).sum() / signals.flux.sum()
    return Trial(case.kind, average / truth - 1, value / truth - 1, half_width / truth, seconds)


def row(label: str, trials: Sequence[Trial]) -> str:
    average, fit, half_width, seconds = np.array(
        [(abs(each.average), abs(each.fit), each.half_width, each.seconds) for each in trials]
    ).T
    shares = (average <= 0.05).mean(), (fit <= 0.05).mean(), (fit <= half_width).mean()
    cells = [f"{100 * share:.1f} %" for share in (*shares, np.nanmedian(half_width))]
    return f"| {label} | {' | '.join(cells)} | {np.isnan(fit).sum()} | {seconds.mean():.2f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--walls", type=int, default=200)
    parser.add_argument("--seed", type=int, default=3)
    parser.add_argument("--hours", type=int, nargs="+", default=[24, 48, 72, 120, 360])
    parser.add_argument("--only", choices=["calm", "disturbed"])
    parser.add_argument("--kinds", action="store_true", help="add a row for each kind of wall")
    options = parser.parse_args()
    weathers = read_weather(SAMPLES)
    for scenario in [options.only] if options.only else ["calm", "disturbed"]:
        disturbed = scenario == "disturbed"
        cases = [simulate(options.seed, n, weathers, disturbed) for n in range(options.walls)]
        print(f"\n{scenario}\n\n{HEADER}\n{'|---' * 7}|", flush=True)
        for hours in options.hours:
            trials = [try_case(case, hours) for case in cases]
            print(row(f"{hours} h", trials), flush=True)
            for kind in list(KINDS)[: options.walls] if options.kinds else ():
                print(row(kind, [each for each in trials if each.kind == kind]), flush=True)


if __name__ == "__main__":
    main()
