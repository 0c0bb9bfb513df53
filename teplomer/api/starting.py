"""`teplomer.init`."""

from importlib.resources import files
from os import PathLike
from pathlib import Path

from envelope.messages import InputError
from reports.language import Translator
from reports.output import write_file


def init(path: str | PathLike[str], *, lang: str | None = None) -> Path:
    """Write a commented description to start from. An existing file is never replaced."""
    target = Path(path)
    if target.exists():
        raise InputError(
            "{path} already exists and is left as it is. Choose another name.", path=path
        )
    name = "field.ru.toml" if Translator(lang).language == "ru" else "field.toml"
    write_file(target, (files("teplomer.config") / "examples" / name).read_bytes())
    return target
