"""The design calculation of a layered element, checked against SP 50.13330."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from envelope.conditions import GLAZING, Conditions, Exchange, Kind
from envelope.layers import THICKEST_LAYER, GapKind, Profile, WallLayer, solve_profile
from envelope.messages import Finding, InputError, Message
from envelope.norms import Requirement, dew_point_findings, requirement
from envelope.reflective import ReflectiveGap, gap_findings, reflective_gaps
from envelope.result import NOT_IN_JSON, Result
from envelope.vapour import VapourCheck, check_vapour, layer_vapour_resistance

_KWH_PER_WATT_DAY = 0.024
_SUSPECT_THICKNESS = 1.0  # m
_SUSPECT_RESISTANCE = 20.0  # m²·K/W


@dataclass(frozen=True)
class Inclusion:
    """A linear or point bridge, spread over the element."""

    name: str | None
    linear: bool
    coefficient: float  # Ψ, W/(m·K), or χ, W/K
    amount: float  # m, or pieces, on a square metre

    @property
    def u(self) -> float:
        return self.coefficient * self.amount


@dataclass(frozen=True)
class Wall:
    """What is to be calculated."""

    layers: tuple[WallLayer, ...]
    conditions: Conditions
    exchange: Exchange
    name: str | None = None
    kind: Kind = "wall"
    inclusions: tuple[Inclusion, ...] = ()
    homogeneity: float = 1.0
    adjacent: float | None = None  # °C of an unheated space that stands in for the outdoors
    sized: int | None = None  # index of the layer whose least thickness is sought

    @property
    def outside(self) -> float | None:
        return self.conditions.outside if self.adjacent is None else self.adjacent

    def profile(self) -> Profile:
        return solve_profile(self.layers, self.exchange, self.conditions.inside, self.outside)

    def reduced_u(self, r0: float) -> float:
        """With the bridges, W/(m²·K), from the clear field's R0. SP 50.13330, Appendix Е."""
        return 1 / (self.homogeneity * r0) + sum(inclusion.u for inclusion in self.inclusions)


@dataclass(frozen=True)
class LayerResult:
    """A layer from the ventilated gap outwards is not `counted` and has no resistance."""

    name: Message
    thickness: float
    conductivity: float | None
    resistance: float
    heat_absorption: float | None
    vapour_resistance: float | None
    gap: GapKind | None
    counted: bool
    source: str | None  # of the catalogue's figures


@dataclass(frozen=True)
class LeastThickness:
    layer: int  # counted from 1
    thickness: float | None  # m, rounded up to a millimetre; None where none is enough


@dataclass(frozen=True)
class WallResult(Result):
    """Resistances in m²·K/W, temperatures in °C. What cannot be had is None, with a finding."""

    name: str | None
    kind: Kind
    r0: float  # of the clear field
    u: float
    r0_reduced: float
    u_reduced: float
    homogeneity: float
    inertia: float | None
    layers: tuple[LayerResult, ...]
    temperatures: tuple[float, ...] | None  # inner surface, each joint, outer surface
    surface_drop: float | None  # K below the room's air, by the reduced R0
    dew_point: float
    heat_loss_kwh: float | None  # through a square metre over the heating period
    required: float | None
    meets: bool | None  # whether the reduced R0 reaches the required
    requirement: Requirement
    least_thickness: LeastThickness | None
    gaps: tuple[ReflectiveGap, ...]
    vapour: VapourCheck | None
    design: Conditions
    findings: tuple[Finding, ...]
    wall: Wall = field(metadata=NOT_IN_JSON)


def calculate_wall(wall: Wall) -> WallResult:
    """Everything that the layers and the conditions allow to find."""
    conditions, profile = wall.conditions, wall.profile()
    u_reduced = wall.reduced_u(profile.r0)
    if u_reduced <= 0:
        raise InputError("the negative psi outweighs the whole wall. Check psi, length and area.")
    norm = requirement(
        conditions, wall.kind, alpha_inside=wall.exchange.inside, adjacent=wall.adjacent
    )
    vapour, vapour_findings = _vapour(wall, profile)
    drop = None
    if profile.outside is not None:
        drop = (profile.inside - profile.outside) * u_reduced / wall.exchange.inside
    result = WallResult(
        name=wall.name,
        kind=wall.kind,
        r0=profile.r0,
        u=1 / profile.r0,
        r0_reduced=1 / u_reduced,
        u_reduced=u_reduced,
        homogeneity=1 / (u_reduced * profile.r0),
        inertia=profile.inertia,
        layers=tuple(_layer_result(layer, n, profile) for n, layer in enumerate(wall.layers)),
        temperatures=profile.temperatures,
        surface_drop=drop,
        dew_point=conditions.dew_point,
        heat_loss_kwh=_heat_loss(wall, u_reduced),
        required=norm.resistance,
        meets=None if norm.resistance is None else u_reduced * norm.resistance <= 1,
        requirement=norm,
        least_thickness=least_thickness(wall, norm.resistance),
        gaps=reflective_gaps(profile),
        vapour=vapour,
        design=conditions,
        findings=(),
        wall=wall,
    )
    findings = [*_failures(result), *norm.findings, *vapour_findings, *_remarks(result)]
    findings += [finding for gap in result.gaps for finding in gap_findings(gap)]
    findings.sort(key=lambda finding: ("error", "warning", "info").index(finding.severity))
    return replace(result, findings=tuple(findings))


def least_thickness(wall: Wall, required: float | None) -> LeastThickness | None:
    """The thinnest `sized` layer at which the reduced R0 reaches the required, m²·K/W."""
    index = wall.sized
    if index is None or required is None:
        return None

    def is_enough(millimetres: int) -> bool:
        layers = list(wall.layers)
        layers[index] = replace(layers[index], thickness=millimetres / 1000)
        return wall.reduced_u(replace(wall, layers=tuple(layers)).profile().r0) * required <= 1

    tried = range(round(1000 * THICKEST_LAYER))
    least = bisect_left(tried, True, key=is_enough)
    return LeastThickness(index + 1, least / 1000 if least in tried else None)


def _vapour(wall: Wall, profile: Profile) -> tuple[VapourCheck | None, list[Finding]]:
    if wall.adjacent is None and wall.kind in ("wall", "roof", "passage-floor"):
        return check_vapour(profile, wall.conditions.humidity, wall.conditions.months)
    message = Message(
        "The vapour check is made only for walls, roofs and floors that face outdoors."
    )
    return None, [Finding("no-vapour-check", "info", "SP 50.13330, 8", message)]


def _heat_loss(wall: Wall, u_reduced: float) -> float | None:
    conditions = wall.conditions
    if conditions.degree_days is None:
        return None
    degree_days = conditions.degree_days * conditions.position_factor(wall.adjacent)
    return _KWH_PER_WATT_DAY * u_reduced * degree_days


def _layer_result(layer: WallLayer, index: int, profile: Profile) -> LayerResult:
    counted = index < len(profile.layers)
    return LayerResult(
        name=_layer_name(layer, index + 1),
        thickness=layer.thickness,
        conductivity=layer.conductivity,
        resistance=profile.resistances[index] if counted else 0.0,
        heat_absorption=layer.heat_absorption,
        vapour_resistance=layer_vapour_resistance(layer),
        gap=layer.gap,
        counted=counted,
        source=layer.material.source if layer.material else None,
    )


def _layer_name(layer: WallLayer, number: int) -> Message:
    if layer.name:
        return Message("{name}", name=layer.name)
    if layer.material:
        return layer.material.label
    return {
        None: Message("Layer {number}", number=number),
        "closed": Message("Closed gap"),
        "foil": Message("Closed gap with foil"),
        "reflective": Message("Reflective gap"),
        "ventilated": Message("Ventilated gap"),
    }[layer.gap]


def _failures(result: WallResult) -> Iterator[Finding]:
    if result.meets is False:
        message = Message(
            "The reduced resistance, {actual:.3f} m²·K/W, is below the required {required:.3f}.",
            actual=result.r0_reduced,
            required=result.required,
        )
        yield Finding("below-required", "error", "SP 50.13330, 5.2", message)
    drop, permitted = result.surface_drop, result.requirement.permitted_drop
    if drop and permitted and drop > permitted:
        message = Message(
            "The surface is {drop:.1f} K colder than the room; {permitted:.1f} K is permitted.",
            drop=drop,
            permitted=permitted,
        )
        yield Finding("surface-drop", "error", "SP 50.13330, (5.4)", message)
    if result.temperatures and result.kind not in GLAZING:
        yield from dew_point_findings(result.temperatures[0], result.dew_point)
    if result.least_thickness and result.least_thickness.thickness is None:
        message = Message(
            "No thickness of layer {number} up to {most:g} m meets the requirement. "
            "Reduce the bridges, or choose a better insulant.",
            number=result.least_thickness.layer,
            most=THICKEST_LAYER,
        )
        yield Finding("no-thickness", "warning", "SP 50.13330, 5.2", message)


def _remarks(result: WallResult) -> Iterator[Finding]:
    for number, layer in enumerate(result.layers, 1):
        if layer.thickness >= _SUSPECT_THICKNESS or layer.resistance > _SUSPECT_RESISTANCE:
            message = Message(
                "Layer {number} is {thickness:g} m thick. Check that this is in metres.",
                number=number,
                thickness=layer.thickness,
            )
            yield Finding("thick-layer", "warning", "", message)
    if result.temperatures is None:
        message = Message("There are no temperatures: give outside or a city in [design].")
        yield Finding("no-temperatures", "info", "", message)
    if result.inertia is None:
        message = Message(
            "There is no inertia D: each solid layer needs a material, heat_absorption, or density "
            "and heat_capacity."
        )
        yield Finding("no-inertia", "info", "", message)
    if result.meets and not result.wall.inclusions and result.wall.homogeneity == 1:
        message = Message(
            "No thermal bridges are counted. The requirement applies to the resistance with "
            "them: give [[bridges]] or homogeneity."
        )
        yield Finding("no-bridges", "info", "SP 50.13330, 5.4", message)
