"""A surveyed surface to its result."""

from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from envelope.messages import Finding, InputError, Message
from reduction.record import Mask
from reduction.rules import by_severity
from reduction.survey import rules
from reduction.survey.cleaning import clean
from reduction.survey.results import Survey, SurveyZone, ZoneMap
from reduction.survey.sensors import Placer
from reduction.survey.surface import Surface
from reduction.survey.zoning import Zones, find_zones, least_step

_STEPS = (0.05, 100.0)  # K
_MOST_ZONES = 30
_AREA_UNITS = 10_000  # to the m²
_CLEAR_FIELD_SECTIONS = 2  # 4.6


def survey_surface(
    name: str, surface: Surface, step: float | None = None, earlier: Sequence[Finding] = ()
) -> Survey:
    """`step` is the width in K of a zone's band of temperature."""
    if step is not None and not _STEPS[0] <= step <= _STEPS[1]:
        raise InputError(
            "--step must be from {least:g} to {most:g} K.", least=_STEPS[0], most=_STEPS[1]
        )
    field = clean(surface)
    labels, step = find_zones(surface, field, step)
    masks = _largest_then_warmest(surface, labels, step)
    placer = Placer(surface, field.temperatures, step)
    areas = _rounded([float(surface.areas[mask].sum()) for mask in masks])
    mean = float(np.average(field.temperatures, weights=surface.areas))
    findings = [
        *earlier,
        *rules.check_squares(surface),
        *rules.check_frame(surface),
        *rules.check_holes(surface),
        *rules.check_unit(mean),
        *rules.check_noise(surface, field.noise),
        *rules.check_step(step, least_step(field)),
    ]
    zones = []
    indices = np.full(labels.shape, np.nan)
    for index, (mask, area) in enumerate(zip(masks, areas, strict=True)):
        zone, room = _zone(index, mask, area, placer)
        zones.append(zone)
        findings += rules.check_room(zone.name, room)
        indices[mask] = index
    return Survey(
        name=name,
        source=surface.source,
        width=surface.x.length,
        height=surface.y.length,
        area=round(sum(areas), 4),
        temperature=mean,
        noise=field.noise,
        step=step,
        coldest=placer.coldest(surface.read),
        zones=tuple(zones),
        findings=by_severity(*findings, *rules.check_clear_field(zones, step)),
        map=ZoneMap(surface, field.temperatures, indices),
    )


def _largest_then_warmest(surface: Surface, labels: Zones, step: float) -> list[Mask]:
    wall = surface.areas > 0
    present = np.unique(labels[wall])[::-1]
    if len(present) > _MOST_ZONES:
        raise InputError(
            "a step of {step:g} K gives {count} zones, too many to put sensors on. Take a larger "
            "--step.",
            step=step,
            count=len(present),
        )
    masks = [wall & (labels == label) for label in present]
    largest = int(np.argmax([surface.areas[mask].sum().round(9) for mask in masks]))
    return [masks.pop(largest), *masks]


def _rounded(areas: Sequence[float]) -> list[float]:
    """The clear field takes up the rounding, so that the zones still sum to the wall."""
    others = [max(1, round(area * _AREA_UNITS)) for area in areas[1:]]
    return [n / _AREA_UNITS for n in (round(sum(areas) * _AREA_UNITS) - sum(others), *others)]


def _zone(index: int, mask: Mask, area: float, placer: Placer) -> tuple[SurveyZone, float]:
    """The zone, and the width in m that it leaves for a plate."""
    temperatures = placer.temperatures[mask]
    mean = float(np.average(temperatures, weights=placer.surface.areas[mask]))
    spots, room = placer.spots(mask, mean, 1 if index else _CLEAR_FIELD_SECTIONS)
    zone = SurveyZone(
        name=Message("Zone {number}", number=index + 1) if index else Message("Clear field"),
        area=area,
        temperature=mean,
        least=float(temperatures.min()),
        greatest=float(temperatures.max()),
        patches=int(ndimage.label(mask, np.ones((3, 3)))[1]),
        sensors=spots,
    )
    return zone, room
