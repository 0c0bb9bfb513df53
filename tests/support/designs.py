"""Design files for the tests of walls and bridges."""

import tomllib
from pathlib import Path

from description.bridge import BridgeFile
from description.loading import validate
from description.wall import WallFile
from envelope.bridge.calculation import calculate_bridge
from envelope.wall import calculate_wall

EXAMPLES = Path(__file__).resolve().parents[2] / "config" / "examples"


def example(name):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def solid(thickness, conductivity, **more):
    return {"thickness": thickness, "conductivity": conductivity, **more}


def wall_of(**tables):
    return calculate_wall(validate(WallFile, tables, "wall.toml").resolve())


def box(start, end, conductivity):
    return {"from": start, "to": end, "conductivity": conductivity}


def air(start, end, name, temperature, resistance):
    state = {"air": name, "temperature": temperature, "surface_resistance": resistance}
    return {"from": start, "to": end, **state}


def bridge_of(**tables):
    return calculate_bridge(validate(BridgeFile, tables, "bridge.toml").resolve())


def codes(result):
    return {finding.code for finding in result.findings}
