"""Changes to a description's text that keep its comments, order and spelling."""

import tomllib
from collections.abc import Mapping, MutableMapping
from typing import Any
from uuid import uuid4

import tomlkit
from tomlkit.items import AoT, Array, InlineTable, Table

Changes = Mapping[str, Any]
"""Tables as they should be. A key that is left out stays as it is, and None removes it."""

_REMOVED = uuid4().hex  # marks the header of a table whose comments are to stay


def with_changes(text: str, changes: Changes) -> str:
    """A list of tables is matched by position, so it grows and shrinks at its end."""
    document = tomlkit.parse(text)
    _merge(document, changes)
    return _text_of(document)


def with_entry(text: str, key: str, entry: Changes) -> str:
    """Another `[[key]]` table."""
    document = tomlkit.parse(text)
    if isinstance(entries := document.get(key), Array):
        _append(entries, entry)
        return _text_of(document)
    return f"{text.rstrip()}\n\n{with_changes('', {key: [entry]})}"


def without_entry(text: str, key: str, index: int) -> str:
    document = tomlkit.parse(text)
    _remove(document[key], index)
    return _text_of(document)


def tables_of(text: str) -> dict[str, Any]:
    """What the user wrote, with no default filled in."""
    return tomllib.loads(text)


def _text_of(document: tomlkit.TOMLDocument) -> str:
    lines = tomlkit.dumps(document).split("\n")
    return "\n".join(line for line in lines if _REMOVED not in line).strip("\n") + "\n"


def _merge(table: MutableMapping[str, Any], changes: Changes) -> None:
    for key, wanted in changes.items():
        if wanted is None:
            _remove(table, key)
        elif isinstance(wanted, Mapping):
            _merge_table(table, key, wanted)
        elif isinstance(wanted, list) and all(isinstance(item, Mapping) for item in wanted):
            _merge_list(table, key, wanted)
        elif table.get(key) != wanted:
            table[key] = _item(wanted)


def _merge_table(parent: MutableMapping[str, Any], key: str, changes: Changes) -> None:
    if key in parent:
        _merge(parent[key], changes)
    elif table := _new_table(changes, inline=isinstance(parent, InlineTable)):
        parent[key] = table


def _merge_list(parent: MutableMapping[str, Any], key: str, wanted: list[Changes]) -> None:
    if not parent.get(key):
        if wanted:
            entries = tomlkit.array() if isinstance(parent, InlineTable) else tomlkit.aot()
            for changes in wanted:
                _append(entries, changes)
            parent[key] = entries
        return
    entries = parent[key]
    for index in reversed(range(len(wanted), len(entries))):
        _remove(entries, index)
    for index, changes in enumerate(wanted):
        if index < len(entries):
            _merge(entries[index], changes)
        else:
            _append(entries, changes)


def _append(entries: Array | AoT, changes: Changes) -> None:
    entries.append(_new_table(changes, inline=isinstance(entries, Array)))


def _new_table(changes: Changes, *, inline: bool) -> Table | InlineTable:
    table = tomlkit.inline_table() if inline else tomlkit.table()
    _merge(table, changes)
    return table


def _remove(parent: Any, key: str | int) -> None:
    """The comments above a table are parsed as the end of the one before, so these must stay."""
    if isinstance(key, str) and key not in parent:
        return
    if isinstance(table := parent[key], Table) and not table.is_super_table():
        for inner in list(table):
            _remove(table, inner)
        table.comment(_REMOVED)
    else:
        del parent[key]


def _item(value: Any) -> Any:
    is_whole = isinstance(value, float) and value.is_integer()
    return int(value) if is_whole else value
