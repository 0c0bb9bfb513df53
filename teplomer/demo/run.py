"""The demo takes the same path as a real test: driver, logger, store, reduction, protocol."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files
from itertools import count
from pathlib import Path

import tomlkit

import teplomer
from daq.clock import FastClock
from daq.instruments import register_map
from description.loading import parse
from description.test import Description
from drivers.emulation.modbus import ModbusBus, ModbusDevice
from drivers.emulation.servers import on_loopback
from drivers.reading import Reading
from reduction.formulas import reduced_resistance
from reduction.record import DAY
from reports.language import Translator
from reports.output import write_file
from teplomer.demo import scene
from teplomer.demo.outcome import DemoOutcome
from teplomer.demo.signals import Signals

_LOGGING_SHARE = 0.8  # of the progress bar


def run_demo(folder: Path, lang: str | None, advance: Callable[[float], None]) -> DemoOutcome:
    path = _unused_name(folder)
    text = (files("teplomer.demo") / "field.toml").read_text(encoding="utf-8")
    description = parse(Description, text, str(path))
    clock = FastClock(scene.START)
    scans = int(scene.DAYS * DAY / description.test.interval_seconds)
    done = count(1)
    with on_loopback(_bus(description, clock)) as port:
        write_file(path, _adapted(text, port, Translator(lang)).encode())
        teplomer.log(
            path,
            scans=scans,
            clock=clock,
            on_scan=lambda _: advance(_LOGGING_SHARE * next(done) / scans),
        )
    readings, protocol = path.with_suffix(".csv"), path.with_suffix(".pdf")
    teplomer.export(path, readings)
    result = teplomer.report(path, protocol, lang=lang)
    truth = tuple(wall.r0 for wall in scene.WALLS)
    reduced = reduced_resistance([zone.area for _, zone in description.zones()], truth)
    written = (path, path.with_suffix(".sqlite"), readings, protocol)
    return DemoOutcome(result, truth, reduced, written)


def _unused_name(folder: Path) -> Path:
    """Someone may have turned an earlier demo into a real test."""
    stems = (f"demo-{number}" if number > 1 else "demo" for number in count(1))
    return next(folder / f"{stem}.toml" for stem in stems if not any(folder.glob(f"{stem}.*")))


def _bus(description: Description, clock: FastClock) -> ModbusBus:
    signals = Signals(description, scene.true_values(description))

    def inputs(name: str) -> dict[int, Reading]:
        return signals.inputs(name, clock.now())

    devices = {
        instrument.address or instrument.profile.address: ModbusDevice(
            register_map(instrument.profile), partial(inputs, name)
        )
        for name, instrument in description.instruments.items()
    }
    return ModbusBus(devices, rtu=True)


def _adapted(text: str, port: int, t: Translator) -> str:
    """The description with the emulator's port, and its names in the reader's language."""
    document = tomlkit.parse(text)
    for instrument in document["instruments"].values():
        instrument["port"] = f"rtu+tcp://127.0.0.1:{port}"
    element = document["elements"][0]
    named = (document["test"], element, *element["zones"])
    names = (
        t("Demo: a simulated wall"),
        t("North wall"),
        t("Clear field"),
        t("Column"),
        t("Lintel"),
    )
    for table, name in zip(named, names, strict=True):
        table["name"] = name
    return tomlkit.dumps(document)
