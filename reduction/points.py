"""What a zone's other sensors show: its inner surface, and its layers. GOST 26254, 6.7, 6.11."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from description.elements import SensedLayer
from envelope.gaps import Flow
from envelope.messages import Finding, Message
from reduction.formulas import conductivity, resistance
from reduction.results import MeasuredLayer, SurfacePoint
from reduction.surface import scaled_surface, surface_at_design, surface_coefficient
from reduction.uncertainty import ErrorModel, Measured, Uncertain
from reduction.zone import LEAST_SURFACE_COVERAGE, ZoneBalance, mean_beside
from reduction.zone_record import Stretch


@dataclass(frozen=True)
class Recalculation:
    """To the design temperatures of the two airs, where they are known."""

    design: tuple[float, float] | None
    flow: Flow

    def point(self, channel: str, surface: Uncertain, balance: ZoneBalance) -> SurfacePoint:
        """Appendix 7, with the errors of the three temperatures carried through."""
        inside, outside = balance.temperatures["air_inside"], balance.temperatures["air_outside"]
        measured = SurfacePoint(channel, inside.n, outside.n, surface.n)
        if self.design is None:
            return measured
        scaled = scaled_surface(inside, outside, surface, *self.design)
        alpha = surface_coefficient(inside, surface, self.flow)
        alpha_design = surface_coefficient(self.design[0], scaled, self.flow)
        at_design = surface_at_design(self.design[0], scaled, alpha, alpha_design)
        return replace(
            measured,
            scaled=scaled.n,
            alpha=alpha.n,
            alpha_design=alpha_design.n,
            at_design=Measured.of(at_design),
        )

    def points(
        self, stretch: Stretch, balance: ZoneBalance, errors: ErrorModel
    ) -> Iterator[SurfacePoint]:
        for name in stretch.zone.roles.get("surface_inside", ()):
            if (mean := mean_beside(stretch, stretch.channel(name), "air_inside")) is not None:
                yield self.point(name, mean + errors.sensor(name, mean), balance)

    def zone_surface(self, balance: ZoneBalance) -> float | None:
        """The mean of the zone's inner surface at design conditions."""
        if (surface := balance.temperatures.get("surface_inside")) is None:
            return None
        at_design = self.point("", surface, balance).at_design
        return at_design.value if at_design else None


def measured_layer(
    layer: SensedLayer,
    faces: tuple[str, str],
    stretch: Stretch,
    balance: ZoneBalance,
    errors: ErrorModel,
) -> MeasuredLayer:
    """Formulas (8) and (9). `faces` are the roles of the layer's inner and outer sensors."""
    drop = stretch.values(faces[0]) - stretch.values(faces[1])
    if stretch.coverage(drop) < LEAST_SURFACE_COVERAGE:
        return MeasuredLayer(layer.name, layer.thickness, conductivity_design=layer.conductivity)
    part = Stretch(stretch.zone, stretch.moments[~np.isnan(drop)])
    inner, outer = errors.mean(part, faces[0]), errors.mean(part, faces[1])
    # Where a sensor dropped out, the flux must be that of the same moments as the drop.
    driven = (inner.n - outer.n) * balance.flux.n * _drive(part) * _drive(stretch) > 0
    r = resistance(inner - outer, balance.flux * _drive(part) / _drive(stretch)) if driven else None
    return MeasuredLayer(
        layer.name,
        layer.thickness,
        inner.n,
        outer.n,
        None if r is None else Measured.of(r),
        None if r is None else Measured.of(conductivity(layer.thickness, r)),
        layer.conductivity,
    )


def check_layer(place: str, layer: MeasuredLayer) -> Iterator[Finding]:
    if layer.resistance is None:
        message = Message(
            "{place}: the layer '{name}' has no resistance, since its sensors lack readings or "
            "show no drop along the flux.",
            place=place,
            name=layer.name,
        )
        remedy = Message("Check them, and that inner and outer are not swapped.")
        yield Finding("no-layer-resistance", "warning", "6.7", message, remedy)


def _drive(stretch: Stretch) -> float:
    """What the zone's flux is proportional to."""
    if "flux" in stretch.zone.roles:
        return stretch.mean(stretch.values("flux"))
    return stretch.mean(stretch.values("air_inside") - stretch.values("surface_inside"))
