import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Lang, TestFile
from teplomer.cli.output import warn


@app.command(epilog="teplomer init wall.toml")
def init(test: TestFile, lang: Lang = None) -> None:
    """Write a commented description to start from."""
    t = Translator(lang)
    warn(t("Written: {path}", path=teplomer.init(test, lang=lang)))
