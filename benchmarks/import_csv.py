"""Importing a large clean CSV, against a process that only reads it with pandas.

Run: python -m benchmarks.import_csv
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

COLUMNS, ROWS, ROUNDS = 100, 43_200, 5


def write_inputs(folder: Path) -> None:
    names = [f"t{number}" for number in range(COLUMNS)]
    values = np.random.default_rng(1).normal(10, 10, (ROWS, COLUMNS)).round(3)
    times = pd.date_range("2026-01-01", periods=ROWS, freq="min", name="time")
    pd.DataFrame(values, times, names).to_csv(folder / "log.csv")
    channels = "".join(f'{name} = {{ sensor = "temperature" }}\n' for name in names)
    text = f'[test]\nname = "Large"\ntimezone = "Europe/Moscow"\n[channels]\n{channels}'
    (folder / "test.toml").write_text(text, encoding="utf-8")


def seconds(folder: Path, *arguments: str) -> tuple[float, float]:
    """Wall and processor time of one Python process. Windows does not tell the second."""
    # Compiled modules are kept between runs, as in an installed program.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder)}
    command = [sys.executable, *arguments]
    before, begun = os.times(), time.perf_counter()
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    wall, after = time.perf_counter() - begun, os.times()
    return wall, sum(after[2:4]) - sum(before[2:4])


def main() -> None:
    peer, ours = [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_inputs(folder)
        for number in range(ROUNDS):
            peer.append(seconds(folder, "-c", "import pandas; pandas.read_csv('log.csv')"))
            command = ("import", "test.toml", "log.csv", "--db", f"{number}.sqlite")
            ours.append(seconds(folder, "-m", "teplomer", *command))
    print(f"{COLUMNS} columns, {ROWS} rows, the best of {ROUNDS}; the target ratio is 3 or less")
    best = zip(("wall", "processor"), np.min(peer, axis=0), np.min(ours, axis=0), strict=True)
    for label, read, imported in best:
        if read:
            print(f"{label}: read_csv {read:.2f} s, import {imported:.2f} s, {imported / read:.2f}")


if __name__ == "__main__":
    main()
