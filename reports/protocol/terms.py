"""The standard's terms and symbols in the reader's language."""

from collections.abc import Sequence
from typing import Protocol

from description.channels import Channel
from reduction.results import Outcome
from reports.language import Translator
from reports.text import shortened

_LONGEST_REPEATED_NAME = 48
_MOST_LISTED = 6


class _Named(Protocol):
    @property
    def name(self) -> str: ...


def brief(name: str) -> str:
    """For a name that is repeated; the tables of layout and of results give it whole."""
    return shortened(name, _LONGEST_REPEATED_NAME)


def few(names: Sequence[str], t: Translator) -> str:
    """The first names of a list, and the count of the rest."""
    if len(names) <= _MOST_LISTED:
        return ", ".join(map(brief, names))
    return t("{names} and {count} more", names=[*map(brief, names[:2])], count=len(names) - 2)


def zone_labels(zones: Sequence[_Named]) -> list[str]:
    return [f"{number}. {brief(zone.name)}" for number, zone in enumerate(zones, 1)]


def symbols(t: Translator) -> dict[str, str]:
    """By the names that the results have for the quantities."""
    return {
        "air_inside": t("t_[i]"),
        "air_outside": t("t_[e]"),
        "surface_inside": t("τ_[i]"),
        "surface_outside": t("τ_[e]"),
        "plate_surface": t("τ_[m]"),
        "flux_measured": "q",
        "flux": t("q_[a]"),
        "r0": t("R_[0]"),
        "r0_reduced": t("R_[0]^[red]"),
        "r_inside": t("R_[i]"),
        "r_construction": t("R_[c]"),
        "r_outside": t("R_[e]"),
        "r_skin": t("R_[1]"),
        "r_gap": t("R_[gap]"),
        "plate_resistance": t("(R_[m] + R_[f])"),
        "alpha_convective": t("α_[c]"),
        "alpha_radiant": t("α_[r]"),
    }


def role_names(t: Translator) -> dict[str, str]:
    return {
        "air_inside": t("Inside air"),
        "surface_inside": t("Inner surface"),
        "surface_outside": t("Outer surface"),
        "air_outside": t("Outside air"),
        "flux": t("Heat flux"),
        "flux_outside": t("Heat flux outside"),
        "plate_surface": t("Face of the plate"),
        "gap_temperature": t("Air gap"),
        "solar": t("Sunshine"),
    }


def observed_names(t: Translator) -> dict[str, str]:
    return {
        "air_inside": t("Inside air temperature, °C"),
        "air_outside": t("Outside air temperature, °C"),
        "humidity_inside": t("Relative humidity inside, %"),
        "humidity_outside": t("Relative humidity outside, %"),
        "wind": t("Wind speed, m/s"),
        "pressure": t("Air pressure difference, Pa"),
    }


def unit_name(channel: Channel, t: Translator) -> str:
    return {"W/m²": t("W/m²"), "m/s": t("m/s"), "Pa": t("Pa")}.get(channel.unit, channel.unit)


def outcome_name(outcome: Outcome, t: Translator) -> str:
    return {
        "met": t("complies"),
        "not-met": t("DOES NOT COMPLY"),
        "within-error": t("undecided"),
    }[outcome]
