"""The result of `bridge`: a summary for the terminal, and the calculation sheet."""

from collections.abc import Iterator

from envelope.bridge.calculation import BridgeResult
from envelope.bridge.model import Point
from reports.design.bridge_plot import bridge_plot
from reports.design.parts import check_row, checks_table, signatures
from reports.document import Block, Document, Facts, Heading, Paragraph, Table
from reports.findings import findings_section
from reports.language import Translator


def bridge_summary(result: BridgeResult, t: Translator) -> Document:
    blocks = [*_results(result, t), *_meshes(result, t), *findings_section(result.findings, t)]
    return Document(_title(result, t), blocks, t.language)


def bridge_sheet(result: BridgeResult, footer: str, t: Translator) -> Document:
    method = t(
        "Steady conduction by finite elements on a graded rectangular mesh, whose cells are halved "
        "until the flows stand still. Faces that meet no air pass no heat. Ψ or χ is the flow per "
        "kelvin less the loss of the flanking parts."
    )
    blocks = [
        *_boxes(result, t),
        *_results(result, t),
        bridge_plot(result, t),
        *_meshes(result, t),
        Paragraph(method),
        *findings_section(result.findings, t),
        signatures(t),
    ]
    return Document(_title(result, t), blocks, t.language, footer)


def _title(result: BridgeResult, t: Translator) -> str:
    return t("Thermal bridge: {name}", name=result.name) if result.name else t("Thermal bridge")


def _place(point: Point, t: Translator) -> str:
    return "; ".join(t.number(round(x, 4) + 0.0) for x in point)


def _flow_title(result: BridgeResult, t: Translator) -> str:
    return t("Flow in, W/m") if result.dimensions == 2 else t("Flow in, W")


def _boxes(result: BridgeResult, t: Translator) -> Iterator[Block]:
    rows = [
        (
            str(number),
            box.name or (box.air.name if box.air else ""),
            _place(box.low, t),
            _place(box.high, t),
            t.number(box.conductivity),
            t.number(box.air.temperature if box.air else None),
            t.number(box.air.surface_resistance if box.air else None),
        )
        for number, box in enumerate(result.bridge.boxes, 1)
    ]
    header = ["№", t("Box"), t("From, m"), t("To, m"), t("λ, W/(m·K)"), t("Air, °C")]
    yield Heading(t("The model; a later box wins"))
    yield Table([*header, t("R_[s], m²·K/W")], rows, "rLllrrr")


def _results(result: BridgeResult, t: Translator) -> Iterator[Block]:
    rows = [
        (
            name,
            t.number(surface.air),
            t.number(result.flows[name], "#.4g").rstrip(".,"),
            t.number(surface.coldest.temperature, ".2f"),
            _place(surface.coldest.at, t),
            t.number(surface.warmest.temperature, ".2f"),
        )
        for name, surface in result.surfaces.items()
    ]
    header = [t("Air"), "°C", _flow_title(result, t), t("Coldest surface, °C"), t("Its place, m")]
    yield Heading(t("Results of the calculation"))
    yield Table([*header, t("Warmest surface, °C")], rows, "lrrrlr")
    yield Facts(list(_coefficients(result, t)))
    checks = [
        check_row(
            t("{name}: coldest surface against the dew point, °C", name=name),
            surface.coldest.temperature,
            surface.dew_point,
            ".1f",
            t,
        )
        for name, surface in result.surfaces.items()
        if surface.dew_point is not None
    ]
    if checks:
        yield Heading(t("Dew point at {humidity:g} % in the room", humidity=result.bridge.humidity))
        yield checks_table(checks, t)
    if result.points:
        places = result.bridge.points
        points = [(n, _place(places[n], t), t.number(x, ".2f")) for n, x in result.points.items()]
        yield Heading(t("Temperatures at the points"))
        yield Table([t("Point"), t("Its place, m"), "°C"], points, "llr")


def _coefficients(result: BridgeResult, t: Translator) -> Iterator[tuple[str, str]]:
    flat = result.dimensions == 2
    if result.psi is not None:
        yield t("Ψ, W/(m·K)"), t.number(result.psi, ".3f")
    if result.chi is not None:
        yield t("χ, W/K"), t.number(result.chi, ".4f")
    if result.coupling is not None:
        label = t("Flow per kelvin, W/(m·K)") if flat else t("Flow per kelvin, W/K")
        yield label, t.number(result.coupling, ".4f")
    for flank in result.flanks:
        values = {"u": flank.coefficient, "size": flank.size}
        if flank.linear:
            text = t("Ψ = {u:.4f} W/(m·K) over {size:g} m", **values)
        elif flat:
            text = t("U = {u:.4f} W/(m²·K) over {size:g} m", **values)
        else:
            text = t("U = {u:.4f} W/(m²·K) over {size:g} m²", **values)
        yield t("Flanking part"), text
    for name, surface in result.surfaces.items():
        if surface.temperature_factor is not None:
            label = t("Temperature factor of '{name}'", name=name)
            yield label, t.number(surface.temperature_factor, ".3f")
    yield t("Change of flow on the last mesh, %"), t.number(100 * result.change, ".2f")


def _meshes(result: BridgeResult, t: Translator) -> Iterator[Block]:
    rows = [
        (
            str(mesh.cells),
            t.number(mesh.flow, "#.5g").rstrip(".,"),
            t.number(mesh.change and 100 * mesh.change, ".2f"),
            t.number(mesh.temperature_change, ".3f"),
        )
        for mesh in result.meshes
    ]
    header = [
        t("Cells"),
        _flow_title(result, t),
        t("Its change, %"),
        t("Change of temperatures, K"),
    ]
    yield Heading(t("Refinement of the mesh"))
    yield Table(header, rows, "rrrr")
