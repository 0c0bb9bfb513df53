"""The base of every table in a description, and the value types they share."""

from difflib import get_close_matches
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from description import InputError, Message


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise InputError("a number is needed, not true or false")
    return value.replace(",", ".").replace("−", "-") if isinstance(value, str) else value


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


Number = Annotated[float, BeforeValidator(_number)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Name = Annotated[str, Field(min_length=1)]
Names = Annotated[tuple[Name, ...], BeforeValidator(_listed)]


def suggestion(word: str, known: list[str], *, otherwise: str | None = None) -> Message:
    """The remedy for an unknown word: the nearest known one, or an example, or all of them."""
    folded = {name.casefold(): name for name in known}
    if nearest := get_close_matches(word.casefold(), folded, n=1):
        return Message("Did you mean '{name}'?", name=folded[nearest[0]])
    if otherwise:
        return Message("Write, for example, '{name}'.", name=otherwise)
    if not known:
        return Message("None is defined.")
    return Message("Known: {names}.", names=known)


class Section(BaseModel):
    """A TOML table. Validators raise `InputError`; the loader adds the file and the place."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, table: Any) -> Any:
        if isinstance(table, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in table:
                if key not in known:
                    hint = suggestion(str(key), known)
                    raise InputError("unknown key '{key}'. {hint}", key=key, hint=hint)
        return table
