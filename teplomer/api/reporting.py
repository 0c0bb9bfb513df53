"""`teplomer.report`."""

from pathlib import Path

from reduction.results import Reduction
from reports.formats import check_format, write_document
from reports.language import Translator
from reports.protocol.full import protocol_document
from teplomer import __version__
from teplomer.api.moments import Moment
from teplomer.api.opened import FilePath, open_test
from teplomer.api.reducing import reduce_readings


def report(
    path: FilePath,
    out: FilePath,
    *,
    lang: str | None = None,
    db: FilePath | None = None,
    start: Moment = None,
    end: Moment = None,
) -> Reduction:
    """Write a test's protocol to `out`, and give the result that it shows."""
    check_format(Path(out))
    t = Translator(lang)
    test = open_test(path, db)
    readings = test.readings(start, end)
    result = reduce_readings(test, readings)
    document = protocol_document(test.description, readings.record, result, __version__, t)
    write_document(document, Path(out))
    return result
