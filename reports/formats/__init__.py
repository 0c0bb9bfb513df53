"""A document to a file, in the format that the file's ending names."""

from importlib import import_module
from pathlib import Path

from reports.document import Document
from reports.output import check_ending, write_file


def check_format(path: Path) -> str:
    """Lets a command refuse a wrong ending before it computes anything."""
    return check_ending(path, ".pdf", ".docx", ".xlsx").lstrip(".")


def write_document(document: Document, path: Path) -> None:
    write_file(path, import_module(f"{__name__}.{check_format(path)}").render(document))
