"""PDF through Typst. Text reaches the template as JSON, so none of it is read as markup."""

import json
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from reports import plotting
from reports.document import Block, Document, Plot
from reports.language import Translator


def render(document: Document) -> bytes:
    t = Translator(document.language)
    with TemporaryDirectory() as name:
        folder = Path(name)
        data = {
            "title": document.title,
            "language": document.language,
            "footer": document.footer,
            "blocks": [_block(b, folder / f"{n}.png", t) for n, b in enumerate(document.blocks)],
        }
        source = folder / "document.typ"
        source.write_bytes((files("reports.formats") / source.name).read_bytes())
        return typst.compile(
            str(source), sys_inputs={"document": json.dumps(data)}, ignore_system_fonts=True
        )


def _block(block: Block, picture: Path, t: Translator) -> dict[str, Any]:
    if isinstance(block, Plot):
        picture.write_bytes(plotting.render(block, t))
        return {"kind": "Plot", "file": picture.name, "caption": block.caption}
    return {"kind": type(block).__name__, **asdict(block)}
