"""Heat exchange at the inner surface. GOST 26254, Appendix 7. Temperatures are in °C.

The appendix's two charts are replaced by fits through the points of its worked example.
"""

from envelope.gaps import Flow
from reduction.uncertainty import Uncertain, nominal

_CONVECTION: dict[Flow, float] = {"horizontal": 1.0, "up": 1.3, "down": 0.7}


def convective_coefficient(drop: Uncertain, flow: Flow = "horizontal") -> Uncertain:
    """αk in W/(m²·K), from the difference between the air and the surface.

    Heat flows up through a ceiling and down through a floor.
    """
    if not nominal(drop):
        return 0.0  # the cube root has no slope here to carry an error along
    return _CONVECTION[flow] * 1.66 * (drop * drop) ** (1 / 6)


def radiant_coefficient(mean_temperature: Uncertain) -> Uncertain:
    """αl in W/(m²·K), from the mean of the air's and the surface's temperatures."""
    return 4.64 + 0.04255 * (mean_temperature - 12.25)


def surface_coefficient(air: Uncertain, surface: Uncertain, flow: Flow = "horizontal") -> Uncertain:
    return convective_coefficient(air - surface, flow) + radiant_coefficient((air + surface) / 2)


def scaled_surface(
    inside: Uncertain,
    outside: Uncertain,
    surface: Uncertain,
    design_inside: float,
    design_outside: float,
) -> Uncertain:
    """The surface at design conditions if α stayed as in the test. Formula (2)."""
    share = (inside - surface) / (inside - outside)
    return design_inside - share * (design_inside - design_outside)


def surface_at_design(
    design_inside: float, scaled: Uncertain, alpha: Uncertain, alpha_design: Uncertain
) -> Uncertain:
    """The inner surface's temperature at design conditions. Formula (1)."""
    return design_inside - (design_inside - scaled) * alpha / alpha_design
