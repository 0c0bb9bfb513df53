"""Where the sensors stood. GOST 26254, section 4 and Appendix 2."""

from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from description.channels import Channel
from description.elements import Element, Zone
from reduction.results import ElementResult
from reports.columns import Column, numbers, serial_numbers, table_of
from reports.document import Block, Heading, Plot, Table
from reports.language import NOTHING, Translator
from reports.protocol.case import Case
from reports.protocol.terms import brief, role_names
from reports.text import shortened

_MAIN_ROLES = ("air_inside", "surface_inside", "surface_outside", "air_outside", "flux")
_HATCHES = ("", "//", "xx", "\\\\")
_THINNEST = 0.06  # of the wall, so that a layer's number fits
# The wall spans x = 0 to 1. Each role's sensor (x, y), and the x of its label.
_PLACES = {
    "air_inside": (-0.3, 0.85, -0.55),
    "surface_inside": (0.0, 0.52, -0.55),
    "flux": (-0.02, 0.17, -0.55),
    "air_outside": (1.3, 0.85, 1.55),
    "surface_outside": (1.0, 0.52, 1.55),
    "flux_outside": (1.02, 0.17, 1.55),
}


def placement_section(case: Case, t: Translator) -> Iterator[Block]:
    yield Heading(t("Layout of the sensors"))
    for described, element in case.elements():
        yield _zones(described, t)
        yield _section_drawing(described.zones[0], element, t)
    placed = {
        name: channel
        for name, channel in case.description.channels.items()
        if channel.position or channel.height is not None
    }
    if placed:
        yield _positions(placed, t)
    yield from case.pictures


def _zones(element: Element, t: Translator) -> Table:
    zones, names = element.zones, role_names(t)

    def others(zone: Zone) -> str:
        roles = [(names[r], given) for r, given in zone.roles.items() if r not in _MAIN_ROLES]
        roles += [(brief(layer.name), (*layer.inner, *layer.outer)) for layer in zone.layers]
        return "\n".join(f"{name}: {', '.join(channels)}" for name, channels in roles)

    columns = [
        serial_numbers(len(zones), t),
        Column(t("Zone"), [zone.name for zone in zones], "L"),
        numbers(t("F_[i], m²"), (zone.area for zone in zones), "g", t),
        *(
            Column(names[role], [", ".join(z.roles.get(role, [NOTHING])) for z in zones], "L")
            for role in _MAIN_ROLES
        ),
        Column(t("Other sensors"), [others(zone) or NOTHING for zone in zones], "L"),
    ]
    caption = t(
        "Zones and their sensors: {name}. Zone 1 is the clear field", name=brief(element.name)
    )
    return table_of(columns, caption)


def _positions(channels: Mapping[str, Channel], t: Translator) -> Table:
    columns = [
        Column(t("Sensor"), list(channels), "L"),
        Column(t("Place"), [channel.position or NOTHING for channel in channels.values()], "L"),
        numbers(t("Above the floor, m"), (c.height for c in channels.values()), "g", t),
    ]
    return table_of(columns, t("Places of the sensors"))


def _section_drawing(zone: Zone, element: ElementResult, t: Translator) -> Plot:
    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.set(xlim=(-1.9, 2.9), ylim=(-0.02, 1.14))
        axes.set_axis_off()
        _draw_layers(axes, [layer.thickness for layer in element.designed.layers])
        for role in _PLACES.keys() & zone.roles.keys():
            _draw_sensor(axes, role, zone.roles[role], t)

    caption = t("Sensors in the section of zone 1, not to scale: {name}", name=brief(element.name))
    return Plot(draw, caption, height=4.2)


def _draw_layers(axes: Axes, thicknesses: list[float]) -> None:
    shares = [max(thickness / sum(thicknesses), _THINNEST) for thickness in thicknesses] or [1.0]
    joints = [edge / sum(shares) for edge in accumulate(shares, initial=0.0)]
    for index, (left, right) in enumerate(pairwise(joints)):
        hatch = _HATCHES[index % len(_HATCHES) if thicknesses else 1]
        for lines, shade in ((hatch, "0.65"), ("", "black")):
            axes.add_patch(
                Rectangle((left, 0), right - left, 1, fill=False, lw=0.7, hatch=lines, ec=shade)
            )
        if thicknesses:
            axes.text((left + right) / 2, 1.03, str(index + 1), ha="center")


def _draw_sensor(axes: Axes, role: str, channels: tuple[str, ...], t: Translator) -> None:
    x, y, label_x = _PLACES[role]
    if role.startswith("flux"):
        axes.plot([x, x], [y - 0.1, y + 0.1], color="black", linewidth=4, solid_capstyle="butt")
    else:
        fill = "white" if role.startswith("air") else "black"
        axes.plot(x, y, "o", color="black", markerfacecolor=fill, markersize=6, zorder=3)
    axes.plot([x, label_x], [y, y], color="black", linewidth=0.4)
    label = f" {role_names(t)[role]} \n {shortened(', '.join(channels), 24)} "
    axes.text(label_x, y, label, ha="right" if label_x < 0 else "left", va="center", clip_on=True)
