"""Reflective gaps by GOST R 56734, step by step, with formula (9) and ISO 6946 beside."""

from collections.abc import Iterator
from dataclasses import dataclass

from envelope.gaps import REFLECTIVE_DROPS
from envelope.layers import GapMethod, GapStep, Profile, gap_step, iterate_profile
from envelope.messages import Finding, Message
from envelope.result import Result


@dataclass(frozen=True)
class ReflectiveGap(Result):
    """Resistances in m²·K/W; each of the three is iterated with the whole wall."""

    layer: int  # counted from 1
    radiation: tuple[float, float]
    resistance: float  # formula (11), which enters R0
    formula_9: float
    iso_6946: float
    steps: tuple[GapStep, ...]


def reflective_gaps(profile: Profile) -> tuple[ReflectiveGap, ...]:
    def states(method: GapMethod) -> list[Profile]:
        return iterate_profile(
            profile.layers, profile.exchange, profile.inside, profile.outside, method
        )

    return tuple(
        ReflectiveGap(
            layer=index + 1,
            radiation=layer.radiation,
            resistance=profile.resistances[index],
            formula_9=states("formula-9")[-1].resistances[index],
            iso_6946=states("iso-6946")[-1].resistances[index],
            steps=tuple(gap_step(state, index) for state in states("formula-11")[:-1]),
        )
        for index, layer in enumerate(profile.layers)
        if layer.radiation
    )


def gap_findings(gap: ReflectiveGap) -> Iterator[Finding]:
    """Say where Table 3 was left, and how much formula (10) adds."""
    drop = gap.steps[-1].warm - gap.steps[-1].cold
    if not REFLECTIVE_DROPS[0] <= drop <= REFLECTIVE_DROPS[-1]:
        message = Message(
            "Layer {number}: the drop across the gap, {drop:.1f} K, is outside the table's "
            "1 to 30 K. Its nearest row was used.",
            number=gap.layer,
            drop=drop,
        )
        yield Finding("gap-outside-table", "warning", "GOST R 56734, 4.1.1.8", message)
    message = Message(
        "Layer {number}: the standard's formula (10) counts repeated reflection twice. Without "
        "it the gap has {plain:.3f} m²·K/W, not {standard:.3f}.",
        number=gap.layer,
        plain=gap.formula_9,
        standard=gap.resistance,
    )
    yield Finding("gap-reflection", "info", "GOST R 56734, 4.1.2.4", message)
