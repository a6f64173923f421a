"""The faces of an inlet take their shares of setFields' regions, as the cells do."""

import numpy as np
import pytest

from support import MESH, OPEN, SLIP, STRUCTURES, WALL, add_functions, rectangle, tutorial

FIELDS = "system/setFieldsDict"
WATER = "volScalarFieldValue alpha.water 1"
JET = "volVectorFieldValue U (2 0 0)"
LEVEL = "box (-9 -9 -9) (9 0.57 9);"


def inlet(speed=1, alpha="uniform 0"):
    velocity = f"type fixedValue; value uniform ({speed} 0 0);"
    return (velocity, f"type fixedValue; value {alpha};", WALL[2])


def flume(path, left, *regions, cells=(8, 10)):
    case = rectangle(path, (2, 1), cells, "1", left=left, right=OPEN, top=SLIP, bottom=SLIP)
    text = " ".join(
        f"{kind} {{ {shape} fieldValues ({values}); }}" for kind, shape, values in regions
    )
    (path / FIELDS).write_text(f"regions ({text});")
    return case.control(endTime=0.02)


def discharge(case):
    return case.budget["waterIn"][-1] / case.budget["Time"][-1]


@pytest.mark.parametrize(("grading", "ranks"), [(1, 1), (3, 3)])
def test_a_towing_tank_keeps_a_level_that_lies_within_a_cell(tmp_path, grading, ranks):
    outlet = (
        "type outletPhaseMeanVelocity; Umean 1;",
        "type variableHeightFlowRate; lowerBound 0; upperBound 1;",
        WALL[2],
    )
    case = rectangle(
        tmp_path, (2, 1), (12, 10), "1", left=inlet(), right=outlet, top=OPEN, bottom=SLIP
    )
    (tmp_path / FIELDS).write_text(
        f"regions (boxToCell {{ {LEVEL} fieldValues ({WATER}); }} boxToFace {{ {LEVEL} fieldValues ({WATER}); }});"
    )
    case.append(MESH, f"blocks (hex (0 1 2 3 4 5 6 7) (12 10 1) simpleGrading (1 {grading} 1));")
    case.set("constant/g", value="(0 -9.81 0)").set("0.orig/U", internalField="uniform (1 0 0)")
    budget = case.control(endTime=2, writeInterval=2, maxDeltaT=0.05).run(ranks).budget
    np.testing.assert_allclose(budget["waterVolume"], 2 * 0.57, rtol=1e-6)
    np.testing.assert_allclose(budget["maxU"], 1, rtol=1e-4)


@pytest.mark.parametrize(
    "regions",
    [
        [("boxToFace", LEVEL, f"{WATER} {JET}")],
        [("boxToFace", LEVEL, WATER), ("boxToFace", LEVEL, JET)],
        [
            ("boxToFace", LEVEL, f"{WATER} {JET}"),
            ("boxToFace", "box (-9 0.57 -9) (9 9 9);", "volVectorFieldValue U (5 0 0)"),
        ],
    ],
)
def test_a_jet_whose_edge_is_within_a_face_has_its_true_discharge(tmp_path, regions):
    case = flume(tmp_path, inlet(0), *regions).run()
    assert discharge(case) == pytest.approx(2 * 0.57, rel=1e-9)


@pytest.mark.parametrize(("end", "tolerance"), [(1, 1e-4), (0, 3e-3)])
def test_a_round_nozzle_has_its_true_area(tmp_path, end, tolerance):
    nozzle = f"p1 (-1 0.47 0.52); p2 ({end} 0.47 0.52); radius 0.21;"
    case = flume(tmp_path, inlet(0), ("cylinderToFace", nozzle, f"{WATER} {JET}"))
    case.append(
        MESH,
        "blocks (hex (0 1 2 3 4 5 6 7) (6 7 6) simpleGrading (1 2 1));",
    )
    assert discharge(case.run(2)) == pytest.approx(2 * np.pi * 0.21**2, rel=tolerance)


def test_a_nozzle_on_the_axis_of_a_wedge_has_its_true_area(tmp_path):
    def fed(name, radius):
        case = tutorial("roundBubble", tmp_path / name).grid(cells=6).control(endTime=0.01)
        mesh = (case.path / MESH).read_text()
        ends = "inlet { type patch; faces ((0 1 4 0)); } outlet { type patch; faces (("
        (case.path / MESH).write_text(mesh.replace("ends    { type wall; faces ((0 1 4 0) (", ends))
        for field, given, left in zip(("U", "alpha.water", "p_rgh"), inlet(0), OPEN, strict=True):
            case.append(
                f"0.orig/{field}",
                f"boundaryField {{ inlet {{ {given} }} outlet {{ {left} }} }}",
            )
        values = f"{WATER} volVectorFieldValue U (0 1 0)"
        region = f"boxToFace {{ box (-1 -1 -1) ({radius} 0 1); fieldValues ({values}); }}"
        return discharge(case.append(FIELDS, f"regions ({region});").run())

    assert fed("part", 0.21) / fed("whole", 1) == pytest.approx((0.21 / 0.5) ** 2, rel=1e-9)


@pytest.mark.parametrize("ranks", [1, 2])
def test_only_the_open_part_of_a_face_counts(tmp_path, ranks):
    """The bed and the level are in the same row of cells."""
    case = flume(tmp_path, inlet(), ("boxToFace", LEVEL, WATER))
    case.append(STRUCTURES, "bed { type box; min (-1 -1 -1); max (3 0.53 2); }")
    assert discharge(case.run(ranks)) == pytest.approx(0.57 - 0.53, rel=1e-9)


STAIRCASE = "nonuniform List<scalar> 10 (1 1 1 1 1 1 0 0 0 0)"


def test_the_staircase_that_set_fields_has_left_gives_way_to_its_region(tmp_path):
    case = flume(tmp_path, inlet(alpha=STAIRCASE), ("boxToFace", LEVEL, WATER)).run()
    assert discharge(case) == pytest.approx(0.57, rel=1e-9)


def test_a_list_that_is_not_the_regions_doing_is_kept(tmp_path):
    region = ("boxToFace", "box (-9 0.83 -9) (9 9 9);", WATER)
    case = flume(tmp_path, inlet(alpha=STAIRCASE), region).run()
    assert discharge(case) == pytest.approx(0.6 + 0.17, rel=1e-9)


@pytest.mark.parametrize(
    ("alpha", "regions", "depth", "tolerance"),
    [("uniform 0", [("boxToFace", LEVEL, WATER)], 0.57, 1e-9), (STAIRCASE, [], 0.6, 1 / 7 / 64)],
)
def test_a_fitted_grid_feeds_the_level_of_its_mesh(tmp_path, alpha, regions, depth, tolerance):
    case = flume(tmp_path, inlet(alpha=alpha), *regions)
    case.append("system/gridDict", f"cellSize {1 / 7};").run()
    assert case.frame().alpha.shape[1] == 7
    assert discharge(case) == pytest.approx(depth, abs=tolerance)


def test_a_dye_comes_in_with_the_mass_of_its_region(tmp_path):
    case = flume(tmp_path, inlet(), ("boxToFace", LEVEL, f"{WATER} volScalarFieldValue dye 3"))
    case.append(
        "0.orig/dye",
        'internalField uniform 0; boundaryField { ".*" { type zeroGradient; } left { type fixedValue; value uniform 0; } }',
    )
    add_functions(case, dye="type scalarTransport; field dye;").run()
    assert case.table("dye", "scalar.dat")[-1, 1] == pytest.approx(3 * 0.57 * 0.02, rel=1e-9)
