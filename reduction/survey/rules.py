"""Findings on a survey."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.spatial import KDTree

from envelope.messages import Finding, Message
from reduction.survey.results import SurveyZone
from reduction.survey.surface import SLACK, Surface
from reduction.survey.zoning import PLATE

_LARGEST_SQUARE = 0.5  # m
_GREATEST_STRETCH = 1.25
_HEAVY_NOISE = 0.35  # K
_COLDEST_INNER_SURFACE = 5.0  # °C
_WARMEST_WALL = 40.0  # °C


def check_squares(surface: Surface) -> Iterator[Finding]:
    axes = (surface.x, surface.y)
    side = max(float(np.diff([0, *axis.points, axis.length]).max()) for axis in axes)
    if surface.scattered:
        side = max(side, math.sqrt(2) * _farthest_from_a_reading(surface))
    if surface.source == "probe" and side > _LARGEST_SQUARE + SLACK:
        message = Message(
            "The readings are up to {side:.0f} mm apart, and the squares may be at most "
            "{limit:.0f} mm. An inclusion may have been missed.",
            side=1000 * side,
            limit=1000 * _LARGEST_SQUARE,
        )
        remedy = Message("Measure on a finer grid.")
        yield Finding("grid-too-coarse", "warning", "4.4", message, remedy)


def _farthest_from_a_reading(surface: Surface) -> float:
    places = np.stack(np.meshgrid(surface.x.points, surface.y.points), axis=-1)
    distances, _ = KDTree(places[surface.read]).query(places[surface.on_wall])
    return float(np.max(distances))


def check_frame(surface: Surface) -> Iterator[Finding]:
    rows, columns = surface.readings.shape
    stretch = (surface.x.length / columns) / (surface.y.length / rows)
    if surface.source == "camera" and max(stretch, 1 / stretch) > _GREATEST_STRETCH:
        message = Message(
            "The frame of {columns} × {rows} pixels has not the proportions of the wall.",
            columns=columns,
            rows=rows,
        )
        remedy = Message("Check the width and the height, and crop the frame to the wall.")
        yield Finding("frame-stretched", "warning", "4.3", message, remedy)


def check_holes(surface: Surface) -> Iterator[Finding]:
    holes = surface.on_wall & ~surface.read
    if holes.any() and not surface.scattered:
        message = Message(
            "Cells with no reading: {count}, or {percent:.1f} % of the wall. They are filled from "
            "their neighbours.",
            count=int(holes.sum()),
            percent=float(100 * surface.areas[holes].sum() / surface.areas.sum()),
        )
        remedy = Message("If they are a window or a door, name it with --opening.")
        yield Finding("readings-missing", "warning", "4.4", message, remedy)


def check_noise(surface: Surface, noise: float) -> Iterator[Finding]:
    if surface.source == "camera" and noise > _HEAVY_NOISE:
        message = Message(
            "The thermogram's noise is {noise:.2f} K, enough to widen a narrow zone or to hide a "
            "faint one.",
            noise=noise,
        )
        remedy = Message("Check the map, or take the picture again.")
        yield Finding("noisy-thermogram", "warning", "4.3", message, remedy)


def check_step(step: float, least: float) -> Iterator[Finding]:
    if step < least:
        message = Message(
            "The step of {step:g} K is too fine for the noise of the readings, so some zones may "
            "be noise.",
            step=step,
        )
        remedy = Message("Use at least {least:.2f} K.", least=least)
        yield Finding("step-within-noise", "warning", "4.2", message, remedy)


def check_room(name: Message, width: float) -> Iterator[Finding]:
    if width < PLATE:
        message = Message(
            "{place}: it is narrower than {limit:.0f} mm.", place=name, limit=1000 * PLATE
        )
        remedy = Message(
            "Use a plate that fits within it, or leave out its flux and let formula (4) serve."
        )
        yield Finding("zone-narrow", "info", "4.12", message, remedy)


def check_unit(mean: float) -> Iterator[Finding]:
    if mean > _WARMEST_WALL:
        message = Message(
            "The mean is {temperature:.1f} °C, too warm for a wall in winter.", temperature=mean
        )
        remedy = Message("Check that the readings are not in °F.")
        yield Finding("surface-too-warm", "warning", "4.2", message, remedy)


def check_clear_field(zones: Sequence[SurveyZone], step: float) -> Iterator[Finding]:
    field = zones[0]
    if field.temperature < _COLDEST_INNER_SURFACE:
        message = Message(
            "At {temperature:.1f} °C this seems to be the outer surface. Flux plates go on the "
            "inner one, where left and right change places.",
            temperature=field.temperature,
        )
        yield Finding("outer-surface", "warning", "4.12", message)
    elif warmer := [zone.name for zone in zones if zone.temperature > field.temperature + step / 2]:
        message = Message(
            "The largest zone is taken for the clear field, but these are warmer: {names}.",
            names=warmer,
        )
        remedy = Message(
            "Check them for a heater, a pipe or the sun. If one is the clear field, put it first."
        )
        yield Finding("warmer-than-field", "warning", "4.2", message, remedy)
