"""A dense record's protocol in each format, against `reduce` alone. Needs Linux or macOS.

Run from the project's folder: python -m benchmarks.protocol
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.big_test import make_test

DAYS = 30


def cpu_seconds(*arguments: str | Path) -> float:
    """Of a whole command, imports included."""
    before = os.times()
    subprocess.run([sys.executable, "-m", "teplomer", *arguments], capture_output=True, check=True)
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def main(folder: Path) -> None:
    path = make_test(folder / "big.toml", DAYS)
    baseline = cpu_seconds("reduce", path)
    print(f"reduce: {baseline:.1f} s of CPU")
    for ending, *flags in (
        ("pdf", "--no-early"),
        ("docx", "--no-early"),
        ("xlsx", "--no-early"),
        ("pdf",),
    ):
        out = path.with_suffix(f".{ending}")
        seconds = cpu_seconds("report", path, "-o", out, *flags)
        size = out.stat().st_size / 1e6
        print(ending, *flags, f"{seconds:.1f} s, {seconds / baseline:.1f} × reduce, {size:.1f} MB")


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        main(Path(name))
