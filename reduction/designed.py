"""What an element should be, by its description, its layers and its city. GOST 26254, 6.10."""

from dataclasses import replace

from description.design import Design
from description.elements import Element, Panel
from description.layers import resolve_layers
from envelope.layers import surface_exchange
from envelope.messages import Message
from envelope.norms import requirement
from envelope.wall import Wall, calculate_wall
from reduction.results import Designed, DesignLayer

_APPENDIX_6: dict[Panel, tuple[float, float, Message]] = {
    "lightweight-concrete": (0.85, 0.90, Message("Single-layer panels of lightweight concrete")),
    "concrete-flexible-ties": (0.75, 0.85, Message("Concrete sandwich panels with flexible ties")),
    "concrete-keys": (
        0.70,
        0.80,
        Message("Concrete sandwich panels with concrete keys or expanded-clay concrete ribs"),
    ),
    "concrete-ribs": (0.50, 0.65, Message("Concrete sandwich panels with concrete ribs")),
    "sheet-frameless": (
        0.90,
        0.95,
        Message("Frameless sandwich panels of wood, asbestos cement or other sheets"),
    ),
    "metal-foam": (0.85, 0.95, Message("Metal sandwich panels with foam, unframed at the joint")),
    "metal-foam-framed": (
        0.65,
        0.80,
        Message("Metal sandwich panels with foam, framed at the joint"),
    ),
    "metal-wool": (0.55, 0.85, Message("Framed metal sandwich panels with mineral wool")),
    "asbestos-cement-wool": (
        0.50,
        0.75,
        Message("Framed asbestos-cement sandwich panels with mineral wool"),
    ),
}


def designed(element: Element, design: Design | None) -> Designed:
    """A figure that the description gives directly overrides one that follows from the rest."""
    found = Designed(
        inertia=element.thermal_inertia(design),
        r0=element.r0_design,
        r0_reduced=element.r0_reduced_design,
        required=element.r0_required,
        homogeneity=element.homogeneity_required,
        thickness=element.thickness,
    )
    if element.layers:
        found = _with_layers(found, element, design or Design())
    if element.panel:
        low, high, label = _APPENDIX_6[element.panel]
        least = found.homogeneity or low
        found = replace(found, homogeneity=least, homogeneity_range=(low, high), panel=label)
    if design:
        outside = design.conditions.outside if element.adjacent is None else element.adjacent
        found = replace(found, outside=outside)
    if design and not found.required:
        norm = requirement(design.conditions, element.kind, adjacent=element.adjacent)
        found = replace(found, required=norm.resistance, requirement=norm)
    return found


def _with_layers(found: Designed, element: Element, design: Design) -> Designed:
    layers = resolve_layers(element.layers, design)
    exchange = surface_exchange(layers, element.kind)
    wall = calculate_wall(
        Wall(layers, design.conditions, exchange, kind=element.kind, adjacent=element.adjacent)
    )
    return replace(
        found,
        r0=found.r0 or wall.r0,
        thickness=found.thickness or sum(layer.thickness for layer in layers),
        layers=tuple(
            DesignLayer(x.name, x.thickness, x.conductivity, x.resistance if x.counted else None)
            for x in wall.layers
        ),
    )
