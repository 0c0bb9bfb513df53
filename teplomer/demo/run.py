"""The demo takes the same path as a real test: driver, logger, store, reduction, protocol."""

from collections.abc import Callable
from importlib.resources import files
from itertools import count
from pathlib import Path

import tomlkit

import teplomer
from daq.clock import FastClock
from description.loading import parse
from description.section import suggestion
from description.test import Description
from envelope.messages import InputError
from reduction.formulas import reduced_resistance
from reduction.record import DAY
from reports.language import Translator
from reports.output import write_file
from teplomer.demo.names import translate_names
from teplomer.demo.outcome import DemoOutcome
from teplomer.demo.scene import SCENES, START
from teplomer.demo.signals import emulators

_LOGGING_SHARE = 0.8  # of the progress bar


def run_demo(
    folder: Path, kind: str, lang: str | None, advance: Callable[[float], None]
) -> DemoOutcome:
    if kind not in SCENES:
        raise InputError(
            "unknown value '{given}'. {hint}", given=kind, hint=suggestion(kind, list(SCENES))
        )
    scene, path = SCENES[kind], unused_name(folder)
    text = (files("teplomer.demo") / f"{kind}.toml").read_text(encoding="utf-8")
    description = parse(Description, text, str(path))
    clock = FastClock(START)
    scans = int(scene.days * DAY / description.test.interval_seconds)
    done = count(1)
    with emulators(description, scene.true_values(description), clock) as ports:
        write_file(path, adapted(text, ports, Translator(lang)).encode())
        teplomer.log(
            path,
            scans=scans,
            clock=clock,
            on_scan=lambda _: advance(_LOGGING_SHARE * next(done) / scans),
        )
    readings, protocol = path.with_suffix(".csv"), path.with_suffix(".pdf")
    teplomer.export(path, readings)
    result = teplomer.report(path, protocol, lang=lang)
    truth = tuple(wall.r0 for wall in scene.walls)
    reduced = reduced_resistance([zone.area for zone in description.elements[0].zones], truth)
    written = (path, path.with_suffix(".sqlite"), readings, protocol)
    return DemoOutcome(result, truth, reduced, written)


def unused_name(folder: Path) -> Path:
    """Someone may have turned an earlier demo into a real test."""
    stems = (f"demo-{number}" if number > 1 else "demo" for number in count(1))
    return next(folder / f"{stem}.toml" for stem in stems if not any(folder.glob(f"{stem}.*")))


def adapted(text: str, ports: dict[str, str], t: Translator) -> str:
    """The description with the emulators' ports, and its names in the reader's language."""
    document = tomlkit.parse(text)
    for name, port in ports.items():
        document["instruments"][name]["port"] = port
    translate_names(document, t)
    return tomlkit.dumps(document)
