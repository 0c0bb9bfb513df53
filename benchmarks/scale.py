"""`reduce` against a bare pandas script, and the store's size and writes. Needs Linux.

Run from the project's folder: python -m benchmarks.scale
"""

import os
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import teplomer
from benchmarks.big_test import START, make_test, scans_of_day, write_description
from teplomer.api.opened import open_test

DAYS = 30
RUNS = 7

BARE_SCRIPT = """
import sys, pandas
frame = pandas.read_csv(sys.argv[1], index_col=0, parse_dates=True)
print(frame.resample("D").mean())
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(*arguments: str | Path) -> Cost:
    """Of a whole Python process, imports included."""
    began = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {arguments}")
    return Cost(time.perf_counter() - began, usage.ru_maxrss / 1024)


def reduce_cost(path: Path) -> Cost:
    return cost("-m", "teplomer", "reduce", path, "--json", "--lang", "en")


def bytes_written() -> int:
    counters = dict(line.split(": ") for line in Path("/proc/self/io").read_text().splitlines())
    return int(counters["wchar"])


def written_a_scan(path: Path) -> float:
    """A day of scans, each its own commit, with the checkpoints of the WAL."""
    write_description(path)
    day = scans_of_day(path, 0)
    with open_test(path).store(create=True) as store:
        with store.writing() as writer:
            source = writer.add_source("logger", "logger", START)
        before = bytes_written()
        for row in (slice(n, n + 1) for n in range(len(day.times))):
            times, values, statuses = day.times[row], day.values[row], day.statuses[row]
            scan = replace(day, slots=times, times=times, values=values, statuses=statuses)
            with store.writing() as writer:
                writer.add_scans(source, scan)
    return (bytes_written() - before) / len(day.times)


def main(folder: Path) -> None:
    month = make_test(folder / "month.toml", DAYS)
    csv = teplomer.export(month, folder / "month.csv", raw=True)
    pairs = [(reduce_cost(month), cost("-c", BARE_SCRIPT, csv)) for _ in range(RUNS)]
    ours, bare = (median(run.seconds for run in runs) for runs in zip(*pairs, strict=True))
    print(f"reduce {ours:.2f} s, pandas {bare:.2f} s: ratio {ours / bare:.2f} (aim 1, limit 2)")
    size = month.with_suffix(".sqlite").stat().st_size / (DAYS * 1440 * 100)
    print(f"{size:.1f} bytes a reading on disk (limit 12)")
    print(f"{written_a_scan(folder / 'day.toml') / 1000:.1f} kB written a scan (limit 32)")
    tenfold = make_test(folder / "tenfold.toml", 10 * DAYS)
    long = sorted(reduce_cost(tenfold) for _ in range(3))[1]
    print(f"ten times the record: {long.seconds / ours:.1f} times as long (limit 12)", end=", ")
    print(f"{long.megabytes:.0f} MB (limit 2000)")


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        main(Path(name))
