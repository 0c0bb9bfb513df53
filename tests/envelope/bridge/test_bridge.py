import numpy as np
import pytest
import skfem
from skfem.helpers import dot, grad

from envelope.bridge.grid import Grid
from envelope.bridge.model import Box
from envelope.bridge.solver import conduction_matrix, number_nodes
from envelope.messages import InputError
from tests.support.designs import air, box, bridge_of, codes, example

ROOM, STREET = air([-1, 0], [0, 2], "room", 20, 0.125), air([0.3, 0], [1, 2], "street", -20, 0.04)
WALL = [ROOM, STREET, box([0, 0], [0.2, 2], 0.8), box([0.2, 0], [0.3, 2], 0.04)]
R0 = 0.125 + 0.25 + 2.5 + 0.04


@pytest.mark.parametrize(("inner", "outer"), [(0.125, 0.04), (0, 0.04), (0, 0), (1e-12, 0.04)])
def test_a_plane_wall_is_exact_and_no_bridge(inner, outer):
    airs = [ROOM | {"surface_resistance": inner}, STREET | {"surface_resistance": outer}]
    result = bridge_of(boxes=airs + WALL[2:], points={"in": [0.25, 0.7]})
    flux = 40 / (inner + 2.75 + outer)
    assert result.flows == pytest.approx({"room": 2 * flux, "street": -2 * flux})
    assert result.points["in"] == pytest.approx(20 - flux * (inner + 1.5))
    assert result.psi == pytest.approx(0, abs=1e-6)
    assert result.converged


def test_a_corner_has_the_known_shape_factor():
    # Between isothermal faces a square corner adds 0.559 λ to the inner lengths' λ·l/d.
    boxes = [
        air([-2, -2], [4, 4], "out", 0, 0),
        box([-1, -1], [4, 4], 1),
        air([0, 0], [4, 4], "in", 1, 0),
    ]
    assert bridge_of(boxes=boxes).psi == pytest.approx(0.559, abs=0.003)


def test_a_small_model_in_millimetres_is_suspect():
    airs = [air([-10, 0], [0, 90], "room", 20, 0.1), air([30, 0], [40, 90], "street", 0, 0.05)]
    assert "thick-layer" in codes(bridge_of(boxes=[*airs, box([0, 0], [30, 90], 0.5)]))
    assert "thick-layer" not in codes(bridge_of(boxes=WALL))


def test_one_air_may_have_several_surface_resistances():
    halves = [air([-1, 0], [0, 1], "room", 20, 0.1), air([-1, 1], [0, 2], "room", 20, 0.3)]
    result = bridge_of(
        boxes=[*halves, STREET, box([0, 0], [0.3, 0.9], 1), box([0, 1.1], [0.3, 2], 1)]
    )
    assert result.flows["room"] == pytest.approx(40 * 0.9 * (1 / 0.44 + 1 / 0.64))


def test_the_scaled_unit_cell_equals_a_full_assembly():
    lines = (np.array([0, 0.1, 0.5]), np.array([0, 0.02, 1, 3]), np.array([0.0, 2, 2.5]))
    grid = Grid((Box((0, 0, 0), (0.5, 3, 2.5), 1.0),), lines, np.zeros((2, 3, 2), np.int16))
    mesh = skfem.MeshHex.init_tensor(*lines)
    basis = skfem.Basis(mesh, mesh.elem(), quadrature=(skfem.MeshHex().p, np.full(8, 1 / 8)))
    full = skfem.BilinearForm(lambda u, v, _: dot(grad(u), grad(v))).assemble(basis).toarray()
    order = np.lexsort(mesh.p[::-1])
    assert conduction_matrix(grid, number_nodes(grid)).toarray() == pytest.approx(
        full[order][:, order]
    )


def test_flanks_by_outer_dimensions_shift_psi_by_the_walls_thickness():
    u = 1 / (0.115 + 0.38 / 0.81 + 0.15 / 0.045 + 0.043)
    flanks = [{"through": [-0.1, 1], "length": 2.03}, {"u": u, "length": 2.03}]
    inner, outer = bridge_of(**example("corner")), bridge_of(**example("corner"), flanks=flanks)
    assert inner.psi - outer.psi == pytest.approx(2 * 0.53 * u, abs=1e-4)
    assert inner.surfaces["inside"].coldest.at == (0, 0)


def test_a_wall_with_a_window_asks_for_its_flanks():
    result = bridge_of(boxes=[*WALL, box([0, 1], [0.3, 2], 0.7)])
    assert result.psi is None
    assert "no-psi" in codes(result)


@pytest.mark.parametrize(("humidity", "wet"), [(55, False), (85, True)])
def test_the_dew_point_check(humidity, wet):
    result = bridge_of(**example("slab-edge") | {"design": {"humidity": humidity}})
    assert ("below-dew-point" in codes(result)) is wet


def test_the_limit_stops_refinement_and_says_so():
    result = bridge_of(**example("anchor") | {"bridge": {"max_cells": 5000}})
    assert result.meshes[-1].cells <= 5000
    assert not result.converged
    assert "not-converged" in codes(result)


def test_faces_that_differ_by_rounding_meet():
    result = bridge_of(boxes=[*WALL[:3], box([0.2, 2], [0.1 + 0.2 - 1e-9, 0], 0.04)])
    assert result.flows["room"] == pytest.approx(80 / R0)


def test_a_sliver_of_a_micrometre_is_solved():
    boxes = [
        air([-1, 0, 0], [0, 1, 1], "room", 20, 0.1),
        air([1, 0, 0], [2, 1, 1], "street", 0, 0.04),
        box([0, 0, 0], [1, 1, 1], 1),
        air([0.1, 1e-6, 0.3], [0.3, 0.5, 0.5], "duct", 5, 0.1),
    ]
    flows = bridge_of(boxes=boxes, bridge={"max_cells": 40_000}).flows
    assert sum(flows.values()) == pytest.approx(0, abs=1e-4 * flows["room"])


def test_a_covered_box_is_named():
    assert "hidden-box" in codes(bridge_of(boxes=[box([0, 0], [0.1, 1], 50), *WALL]))


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"boxes": [*WALL, box([5, 5], [6, 6], 1)]}, r"boxes\[5\] touches no air"),
        ({"boxes": WALL[2:]}, "touches no air"),
        ({"boxes": [*WALL, air([5, 5], [6, 6], "attic", 5, 0.1)]}, "'attic' touches no solid"),
        ({"boxes": [ROOM, *WALL[2:]]}, "no heat flows"),
        ({"boxes": [*WALL, air([-1, 0], [1, 2], "all", 5, 0.1)]}, "no solid is left"),
        ({"boxes": [*WALL, box([0, 0], [380, 1000], 1)]}, r"\[5\]: 1000 looks like millimetres"),
        ({"boxes": [*WALL, box([0, 0], [0, 1], 1)]}, "no thickness"),
        ({"boxes": [*WALL, box([0, 0], [1, 1], 0)]}, "conductivity: 0 is out of range"),
        ({"boxes": [*WALL, box([0, 0, 0], [1, 1, 1], 1)]}, r"\[5\].from: give 2 coordinates"),
        ({"boxes": [*WALL, ROOM | {"temperature": 18}]}, "another temperature"),
        ({"boxes": [*WALL, ROOM | {"conductivity": 1}]}, "either a conductivity"),
        ({"points": {"A": [-0.5, 1]}}, "'A' is neither in a solid"),
        ({"flanks": [{"through": [9, 9], "length": 1}]}, "no single straight section"),
        ({"flanks": [{"u": 1, "area": 1}]}, "length in two dimensions"),
        (example("anchor") | {"bridge": {"max_cells": 1000}}, "the limit is 1000"),
    ],
)
def test_bad_input(tables, cause):
    with pytest.raises(InputError, match=cause):
        bridge_of(**{"boxes": WALL} | tables)
