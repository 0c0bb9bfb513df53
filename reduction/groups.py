"""Like elements, which share a `group`. GOST 26254, 2.3 and 2.7."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from description.test import Description
from envelope.messages import Finding, Message
from reduction.results import ElementResult, GroupResult
from reduction.uncertainty import Measured

_SAME_ROOM_AIR = 2.0  # K

Groups = dict[str, list[ElementResult]]


def like_elements(description: Description, results: Sequence[ElementResult]) -> Groups:
    """The groups that have at least two elements."""
    groups: Groups = {}
    for element, result in zip(description.elements, results, strict=True):
        if element.group:
            groups.setdefault(element.group, []).append(result)
    return {name: members for name, members in groups.items() if len(members) > 1}


def group_results(groups: Groups) -> Iterator[GroupResult]:
    """The mean's error is the mean of the errors: more elements do not better the instruments."""
    for name, members in groups.items():
        known = [(member.name, member.r0_reduced) for member in members if member.r0_reduced]
        if len(known) > 1:
            values = [r0.value for _, r0 in known]
            mean = Measured(fmean(values), fmean(r0.error for _, r0 in known))
            yield GroupResult(name, tuple(n for n, _ in known), mean, min(values), max(values))


def check_counts(description: Description, groups: Groups) -> Iterator[Finding]:
    elements = [element for element in description.elements if not element.reference_resistance]
    if alone := [element.name for element in elements if element.group not in groups]:
        message = Message(
            "No like element was tested beside {names}, while the standard asks for at least two.",
            names=alone,
        )
        remedy = Message("Like elements share a group in the description.")
        yield Finding(
            "single-element", "warning", "2.3" if description.chamber else "2.7", message, remedy
        )


def check_likeness(groups: Groups) -> Iterator[Finding]:
    for name, members in groups.items():
        airs = [means.air_inside for member in members if (means := member.zones[0].means)]
        if airs and max(airs) - min(airs) > _SAME_ROOM_AIR:
            message = Message(
                "The like elements of '{name}' had unlike inside air: {least:.1f} to "
                "{greatest:.1f} °C.",
                name=name,
                least=min(airs),
                greatest=max(airs),
            )
            yield Finding("unlike-conditions", "warning", "2.7", message)
        found = [member.r0_reduced for member in members if member.r0_reduced]
        if found and max(r.value - r.error for r in found) > min(r.value + r.error for r in found):
            message = Message(
                "The like elements of '{name}' differ by more than their errors: the reduced R₀ "
                "runs from {least:.2f} to {greatest:.2f} m²·K/W.",
                name=name,
                least=min(r.value for r in found),
                greatest=max(r.value for r in found),
            )
            yield Finding("like-elements-differ", "warning", "2.7", message)
