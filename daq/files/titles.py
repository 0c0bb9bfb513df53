"""A column's header, and finding the column that a name means."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from daq.files.names import appearance, fold
from daq.files.units import split_unit
from description import InputError
from description.section import suggestion


@dataclass(frozen=True, eq=False)
class Title:
    """A column's header. `number` counts from 1; `aliases` come from the header's other rows."""

    number: int
    name: str
    unit: str | None
    aliases: tuple[str, ...]

    @cached_property
    def bare_name(self) -> str:
        """Without its unit and remarks in brackets."""
        return re.sub(r"\s*[(\[].*[)\]]", "", split_unit(self.name)[0]).strip() or self.name


Titled = TypeVar("Titled", bound=Title)

_SPELLINGS: tuple[Callable[[Title], Sequence[str]], ...] = (
    lambda title: [title.name],
    lambda title: [split_unit(title.name)[0]],
    lambda title: [title.bare_name],
    lambda title: [*title.aliases, *(split_unit(alias)[0] for alias in title.aliases)],
    lambda title: [f"#{title.number}"],
)


def find_title(titles: Sequence[Titled], name: str) -> Titled | None:
    """The closest spelling wins; two that are equally close are an error."""
    for wanted in dict.fromkeys((name, split_unit(name)[0])):
        for spellings in _SPELLINGS:
            for key in (appearance, fold):
                sought = key(wanted)
                found = [title for title in titles if sought in map(key, spellings(title))]
                if len(found) > 1:
                    raise InputError(
                        "the name '{name}' is ambiguous: it fits the columns {names}. Give the "
                        'whole name, or the number as in "#{number}".',
                        name=name,
                        names=[f"#{title.number} {title.name}" for title in found],
                        number=found[0].number,
                    )
                if found:
                    return found[0]
    return None


def title_named(titles: Sequence[Titled], name: str) -> Titled:
    if (title := find_title(titles, name)) is None:
        hint = suggestion(name, [title.name for title in titles])
        raise InputError("there is no column '{name}'. {hint}", name=name, hint=hint)
    return title
