"""Heat exchange at the inner surface. GOST 26254, Appendix 7. Temperatures are in °C.

The appendix's two charts are replaced by fits through the points of its worked example.
"""


def convective_coefficient(drop: float) -> float:
    """αk of a wall in W/(m²·K), from the difference between the air and the surface."""
    return float(1.66 * abs(drop) ** (1 / 3))


def radiant_coefficient(mean_temperature: float) -> float:
    """αl in W/(m²·K), from the mean of the air's and the surface's temperatures."""
    return 4.64 + 0.04255 * (mean_temperature - 12.25)


def surface_coefficient(air: float, surface: float) -> float:
    return convective_coefficient(air - surface) + radiant_coefficient((air + surface) / 2)


def scaled_surface(
    inside: float, outside: float, surface: float, design_inside: float, design_outside: float
) -> float:
    """The surface at design conditions if α stayed as in the test. Formula (2)."""
    return design_inside - (inside - surface) * (design_inside - design_outside) / (
        inside - outside
    )


def surface_at_design(
    inside: float, outside: float, surface: float, design_inside: float, design_outside: float
) -> float:
    """The inner surface's temperature at design conditions. Formula (1)."""
    scaled = scaled_surface(inside, outside, surface, design_inside, design_outside)
    ratio = surface_coefficient(inside, surface) / surface_coefficient(design_inside, scaled)
    return design_inside - (design_inside - scaled) * ratio
