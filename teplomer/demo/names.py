"""The names in the demos' descriptions, put into the reader's language."""

from collections.abc import MutableMapping
from typing import Any

from envelope.messages import Message
from reports.language import Translator

_NAMES = {
    str(message): message
    for message in (
        Message("Demo: a simulated wall"),
        Message("Demo: simulated panels in a chamber"),
        Message("No laboratory: this is a simulation"),
        Message("No customer: this is a simulation"),
        Message("A simulated dwelling"),
        Message("Simulated wall panels"),
        Message("Cold junctions"),
        Message("north"),
        Message("north-west"),
        Message("North wall"),
        Message("Panel {number}", number=1),
        Message("Panel {number}", number=2),
        Message("Sandwich panel"),
        Message("Clear field"),
        Message("Concrete column"),
        Message("Lintel"),
        Message("Thickened edge"),
        Message("Panel joint"),
        Message("Plaster"),
        Message("Brickwork"),
        Message("Stone wool"),
        Message("Render"),
        Message("Inner concrete"),
        Message("Polystyrene"),
        Message("Outer concrete"),
    )
}


def translate_names(table: MutableMapping[str, Any], t: Translator) -> None:
    """In place, through all the tables within."""
    for key, value in list(table.items()):
        if isinstance(value, str) and value in _NAMES:
            table[key] = t(_NAMES[str(value)])
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, MutableMapping):
                translate_names(inner, t)
