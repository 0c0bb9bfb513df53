"""A document to a file, in the format that the file's ending names."""

from importlib import import_module
from pathlib import Path

from envelope.messages import InputError
from reports.document import Document
from reports.output import write_file

_FORMATS = ("pdf", "docx", "xlsx")


def check_format(path: Path) -> str:
    """Lets a command refuse a wrong ending before it computes anything."""
    if (ending := path.suffix.lower().lstrip(".")) not in _FORMATS:
        raise InputError(
            "{path}: unknown format. End the name with one of: {endings}.",
            path=path,
            endings=[f".{known}" for known in _FORMATS],
        )
    return ending


def write_document(document: Document, path: Path) -> None:
    write_file(path, import_module(f"{__name__}.{check_format(path)}").render(document))
