"""How soon the charts of 100 channels over 30 days come up, against those of one day.

Run from the project's folder, with Chromium on PATH: python -m benchmarks.station
"""

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Page

from benchmarks.big_test import make_test
from tests.support.chromium import chromium

DAYS = 30
RUNS = 5

_DRAWN = "#chart:not([aria-busy])"
_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


@contextmanager
def station(path: Path) -> Iterator[str]:
    command = [sys.executable, "-m", "teplomer", "serve", str(path), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        try:
            yield f"{process.stdout.readline().decode().strip()}tests/{path.stem}/"
        finally:
            process.terminate()


def painted_since(page: Page, began: float) -> float:
    page.wait_for_selector(_DRAWN, timeout=120_000)
    page.evaluate(_PAINTED)
    return time.perf_counter() - began


def opening(page: Page, address: str) -> float:
    page.goto("about:blank")
    began = time.perf_counter()
    page.goto(address, wait_until="commit")
    return painted_since(page, began)


def zooming(page: Page) -> float:
    began = time.perf_counter()
    page.evaluate(
        "Plotly.relayout(chart, {'xaxis.range': ['2026-01-01 06:00', '2026-01-01 18:00']})"
    )
    return painted_since(page, began)


def main() -> None:
    print("days  first visit  next visit  zoom  points drawn   (median seconds)")
    with TemporaryDirectory() as folder, chromium() as browser:
        for days in (1, DAYS):
            path, runs = make_test(Path(folder, f"days{days}.toml"), days), []
            for _ in range(RUNS):
                # The server has read nothing yet, and the browser has cached nothing.
                with station(path) as address, browser.new_page() as page:
                    first, again = (opening(page, f"{address}charts") for _ in range(2))
                    points = page.evaluate("chart.data.reduce((n, line) => n + line.x.length, 0)")
                    runs.append((first, again, zooming(page)))
            first, again, zoom = map(median, zip(*runs, strict=True))
            print(f"{days:4}  {first:11.2f}  {again:10.2f}  {zoom:4.2f}  {points:12}")


if __name__ == "__main__":
    main()
