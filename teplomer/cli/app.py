"""Gathers the modules of `commands/` into one program, with its help in the reader's language."""

import inspect
import pkgutil
from importlib import import_module
from typing import Annotated, Any

import typer

from reports.language import Translator
from teplomer import __version__
from teplomer.cli import commands
from teplomer.cli.options import Lang
from teplomer.cli.wording import reworded

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)

# Help lists the commands in the order of the work; any other comes last.
_ORDER = (
    *("demo", "analyse", "init", "plan", "survey", "check", "calibrate", "log", "enter", "journal"),
    *("emulate", "inspect", "import", "export", "reduce", "report", "serve"),
    *("wall", "bridge", "moisture", "materials", "cities", "surfaces", "list", "copy"),
)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"teplomer {__version__}")
        raise typer.Exit


@app.callback(epilog="teplomer demo")
def _program(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
    lang: Lang = None,
) -> None:
    """Thermal resistance of walls by GOST 26254-84, from the sensor to the protocol."""


def build(t: Translator) -> Any:
    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}")
    program: Any = typer.main.get_command(app)
    ordered = [name for name in _ORDER if name in program.commands]
    program.commands = {name: program.commands[name] for name in (*ordered, *program.commands)}
    for command in (program, *program.commands.values()):
        _translate_help(command, t)
    return program


def _translate_help(command: Any, t: Translator) -> None:
    """A command's `epilog` is its examples, one a line."""
    paragraphs = inspect.cleandoc(command.help).split("\n\n")
    translated = [t.lookup(" ".join(paragraph.split())) for paragraph in paragraphs]
    command.help, command.short_help = "\n\n".join(translated), translated[0]
    english_help = command.get_help
    command.get_help = lambda context: reworded(english_help(context), t)
    if command.epilog:
        command.epilog = "\n  ".join([f"\b\n{t('Example:')}", *command.epilog.splitlines()])
    for parameter in command.params:
        if parameter.help:
            parameter.help = t.lookup(parameter.help)
        if parameter.name == "lang":
            parameter.default = t.language
