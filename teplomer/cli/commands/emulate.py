import sys
import time

import teplomer
from reports.document import Block, Document, Facts, Listing, Paragraph
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Json, Lang, TestFile
from teplomer.cli.output import show
from teplomer.cli.stopping import until_stopped


@app.command(epilog="teplomer emulate wall.toml")
def emulate(test: TestFile, as_json: Json = False, lang: Lang = None) -> None:
    """Stand in for a test's instruments, to try it with no hardware."""
    t = Translator(lang)
    with until_stopped(), teplomer.emulate(test) as result:
        blocks: list[Block] = [
            Facts(list(result.ports.items())),
            Paragraph(t("The readings are made up. Ctrl+C stops. In another window, run:")),
            *(Listing(f'  teplomer {command} "{result.path}"') for command in ("check", "log")),
        ]
        show(result, lambda: Document(t("Emulated instruments"), blocks, t.language), t, as_json)
        sys.stdout.flush()
        while True:
            time.sleep(1)
