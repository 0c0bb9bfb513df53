"""What makes a model unsolvable or suspect, found before any mesh is built."""

from collections.abc import Iterator

import numpy as np
from scipy import ndimage

from envelope.bridge.grid import Grid
from envelope.bridge.model import Bridge
from envelope.layers import THICKEST_LAYER
from envelope.messages import Finding, InputError, Message


def check_model(bridge: Bridge, blocks: Grid) -> None:
    """Refuse a model through which no heat can be computed."""
    if not blocks.solid.any():
        raise InputError("no solid is left. A later box wins, so list the surrounding air first.")
    parts, count = ndimage.label(blocks.solid)
    airs_of_part: dict[int, set[str]] = {part: set() for part in range(1, count + 1)}
    for _, _, cells, air_boxes in blocks.exposed():
        for part, index in set(zip(parts[cells].tolist(), air_boxes.tolist(), strict=True)):
            if air := bridge.boxes[index].air:
                airs_of_part[part].add(air.name)
    for part, names in airs_of_part.items():
        if not names:
            raise InputError(
                "boxes[{number}] touches no air, either directly or through other solids. "
                "Check its coordinates, or add a box of air.",
                number=int(blocks.owners[parts == part].max()) + 1,
            )
    airs = bridge.airs
    for name in airs:
        if not any(name in names for names in airs_of_part.values()):
            raise InputError(
                "the air '{name}' touches no solid. Check its coordinates and the order of the "
                "boxes: a later one wins.",
                name=name,
            )
    if all(len({airs[name] for name in names}) < 2 for names in airs_of_part.values()):
        raise InputError("no heat flows: a solid must join two airs of different temperatures.")
    for name, point in bridge.points.items():
        if blocks.solid_cell_at(point) is None:
            raise InputError(
                "the point '{name}' is neither in a solid nor on its surface. "
                "Check its coordinates, in metres.",
                name=name,
            )


def model_findings(blocks: Grid) -> Iterator[Finding]:
    thinnest = float(np.min(blocks.widths(np.nonzero(blocks.solid))))
    if thinnest >= THICKEST_LAYER:
        message = Message(
            "No part of the solid is thinner than {thinnest:g} m. Check that this is in metres.",
            thinnest=thinnest,
        )
        yield Finding("thick-layer", "warning", "", message)
    for index in np.setdiff1d(np.arange(len(blocks.boxes)), blocks.owners):
        message = Message(
            "boxes[{number}] is wholly covered by later boxes and has no effect.",
            number=int(index) + 1,
        )
        yield Finding("hidden-box", "warning", "", message)
