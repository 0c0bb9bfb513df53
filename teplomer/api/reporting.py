"""`teplomer.report`."""

from pathlib import Path

from description.place import within
from reduction.results import Reduction
from reports.document import Picture
from reports.formats import check_format, write_document
from reports.language import Translator
from reports.protocol.attachments import read_picture
from reports.protocol.case import Case
from reports.protocol.fingerprint import Fingerprint
from reports.protocol.full import protocol_document
from teplomer import __version__
from teplomer.api import FilePath
from teplomer.api.moments import Moment
from teplomer.api.opened import OpenedTest, open_test
from teplomer.api.reducing import reduce_readings


def report(
    path: FilePath,
    out: FilePath,
    *,
    lang: str | None = None,
    db: FilePath | None = None,
    start: Moment = None,
    end: Moment = None,
    early: bool = True,
) -> Reduction:
    """Write a test's protocol to `out`, a .pdf, .docx or .xlsx, and give the result it shows.

    `early` adds the estimates of ISO 9869-1 as an appendix. They take a second or so a zone.
    """
    check_format(Path(out))
    t = Translator(lang)
    test = open_test(path, db)
    pictures = _pictures(test, Path(path).parent)
    readings = test.readings(start, end)
    result = reduce_readings(test, readings, early=early)
    fingerprint = Fingerprint.of(__version__, test.text, readings.raw)
    case = Case(test.description, readings.record, readings.raw, result, pictures, fingerprint)
    write_document(protocol_document(case, t), Path(out))
    return result


def _pictures(test: OpenedTest, folder: Path) -> tuple[Picture, ...]:
    with within(f"{test.path}: protocol.pictures"):
        return tuple(
            read_picture(folder / each.file.replace("\\", "/"), each.caption)
            for each in test.description.protocol.pictures
        )
