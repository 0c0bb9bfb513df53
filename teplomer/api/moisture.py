"""`teplomer.moisture`."""

from collections.abc import Callable
from pathlib import Path
from typing import Unpack

from daq.files.hints import Hints
from description.loading import load
from description.moisture import MoistureFile
from description.place import within
from description.section import suggestion
from envelope.messages import InputError
from envelope.moisture.records import Readings
from envelope.moisture.results import MoistureResult
from envelope.moisture.simulation import simulate
from envelope.moisture.timeline import Series
from reports.language import Translator
from reports.moisture.plot import moisture_plot
from reports.moisture.sheet import moisture_sheet
from reports.moisture.tables import layers_csv, profiles_csv
from reports.output import check_ending, write_file
from teplomer.api import FilePath
from teplomer.api.design_outputs import Outputs

__all__ = ["MoistureResult", "moisture"]


def moisture(
    path: FilePath,
    *,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    profiles: FilePath | None = None,
    history: FilePath | None = None,
    db: FilePath | None = None,
    lang: str | None = None,
    progress: Callable[[float], None] | None = None,
    **hints: Unpack[Hints],
) -> MoistureResult:
    """Follow heat and moisture in a layered wall over time, by GOST 32494.

    `out` names a file for the calculation sheet, `plot` one for the picture, and `profiles` and
    `history` CSV files for the profiles and for each layer's moisture. `db` is the store of the
    logged test that gives the climate. `progress` is told the fraction done. `hints`
    are for the weather file.
    """
    t = Translator(lang)
    outputs = Outputs(path, out, plot, t)
    tables = [
        (Path(to), make) for to, make in ((profiles, profiles_csv), (history, layers_csv)) if to
    ]
    described = load(MoistureFile, path)
    folder = Path(path).parent
    _check_tables([target for target, _ in tables], folder / (described.run.weather or ""))
    with within(path):
        described.check_source()
    readings = _readings(described, folder, db, hints)
    with within(path):
        result = simulate(described.case(readings), progress)
    for target, make in tables:
        write_file(target, make(result, t))
    outputs.write(lambda footer: moisture_sheet(result, footer, t), moisture_plot(result, t))
    return result


def _check_tables(targets: list[Path], weather: Path) -> None:
    taken = [weather.resolve()]
    for target in targets:
        check_ending(target, ".csv")
        if target.resolve() in taken:
            raise InputError(
                "{path} has another use in this run. Choose another name.", path=target
            )
        taken.append(target.resolve())


def _readings(
    described: MoistureFile, folder: Path, db: FilePath | None, hints: Hints
) -> Readings | None:
    run, units = described.run, described.columns
    if run.weather:
        from teplomer.api.reading import read_columns

        wanted = {name: (name, unit) for name, unit in units.items()}
        read = read_columns(folder / run.weather, wanted, **hints)
        source, record, findings = run.weather, read.record, read.findings
    elif run.test:
        from teplomer.api.opened import open_test

        logged = open_test(folder / run.test, db).readings()
        source, record, findings = run.test, logged.record, logged.findings
    else:
        return None
    columns = {}
    for name in units:
        if name not in record.channels:
            raise InputError(
                "{source}: there is no channel '{name}'. {hint}",
                source=source,
                name=name,
                hint=suggestion(name, list(record.channels)),
            )
        columns[name] = Series(record.channels[name].times, record.channels[name].values)
    return Readings(source, columns, record.zone, findings)
