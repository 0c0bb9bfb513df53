"""A moisture run as CSV. In Russian it has the semicolons and decimal commas that Excel expects."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO

from envelope.moisture.results import MoistureResult
from reports.language import Translator
from reports.moisture.terms import layer_name
from reports.readings_csv import as_text

_Row = Sequence[str | float | None]


def profiles_csv(result: MoistureResult, t: Translator) -> bytes:
    """A row for each time and point."""

    def rows() -> Iterator[_Row]:
        names = [as_text(layer_name(layer, t)) for layer in result.layers]
        for profile in result.profiles:
            time = profile.time.isoformat()
            columns = profile.x, profile.temperature, 100 * profile.humidity, 100 * profile.moisture
            for number, (name, layer) in enumerate(zip(names, result.layers, strict=True), 1):
                for values in zip(*(c[layer.points].tolist() for c in columns), strict=True):
                    yield time, number, name, *values

    header = "time", "layer", "name", "x_m", "temperature_C", "humidity_pct", "moisture_pct"
    return _table(header, rows(), t)


def layers_csv(result: MoistureResult, t: Translator) -> bytes:
    """A row for each time, with two columns for each layer."""
    header, columns = ["time", "r0"], [[profile.r0 for profile in result.profiles]]
    for number, layer in enumerate(result.layers, 1):
        if layer.moisture is not None:
            header.append(f"moisture_{number}_pct")
            columns.append((100 * layer.moisture).tolist())
        header.append(f"water_{number}_kg_m2")
        columns.append(layer.water.tolist())
    times = [profile.time.isoformat() for profile in result.profiles]
    return _table(header, zip(times, *columns, strict=True), t)


def _table(header: Sequence[str], rows: Iterable[_Row], t: Translator) -> bytes:
    separator, point = (";", ",") if t.language == "ru" else (",", ".")
    text = StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(
        [f"{cell:.6g}".replace(".", point) if isinstance(cell, float) else cell for cell in row]
        for row in rows
    )
    content = text.getvalue()
    return content.encode("utf-8" if content.isascii() else "utf-8-sig")
