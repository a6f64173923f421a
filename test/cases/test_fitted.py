"""Meshes that are no rectilinear grid: curved blocks, snappyHexMeshDict, any polyMesh, and wedges."""

import numpy as np
import pytest

from shapes import prism, sphere_triangles, write_stl
from spindrift import analysis, openfoam
from support import (
    MESH,
    OPEN,
    SLIP,
    WALL,
    add_functions,
    assert_refused,
    assert_same_budget,
    dam_break,
    needs_programs,
    rectangle,
    set_conditions,
    tutorial,
    warnings,
)

OUTLET = ("type zeroGradient;", "type zeroGradient;", "type fixedValue; value uniform 0;")
SNAPPY = "system/snappyHexMeshDict"


def quadrilateral(path, corners, cells=(20, 20), water="1", edges="", **sides):
    case = rectangle(path, (1, 1), cells, water, **sides).control(
        endTime=0.002, writeInterval=0.002
    )
    vertices = " ".join(f"({x} {y} {z})" for z in (0, 1) for x, y in corners)
    return case.append(MESH, f"vertices ({vertices}); edges ({edges});")


def water(case):
    return case.budget["waterVolume"][0]


def inflow(condition):
    return (condition, "type fixedValue; value uniform 1;", WALL[2])


@pytest.mark.parametrize(
    ("edge", "bulge"),
    [
        ("arc {a} {b} (0.5 1.5 {z})", np.pi / 8),
        ("arc {a} {b} origin (0.5 0.5 {z})", np.pi / 8 - 0.25),
        ("arc {a} {b} 90 (0 0 -1)", np.pi / 8 - 0.25),
        ("polyLine {a} {b} ((0.5 1.3 {z}))", 0.15),
        ("spline {a} {b} ((0.5 1.3 {z}))", 0.175),
    ],
)
def test_curved_edges_enclose_their_areas(tmp_path, edge, bulge):
    edges = edge.format(a=3, b=2, z=0) + " " + edge.format(a=7, b=6, z=1)
    case = quadrilateral(tmp_path, [(0, 0), (1, 0), (1, 1), (0, 1)], (40, 30), edges=edges).run()
    assert water(case) == pytest.approx(1 + bulge, rel=0.001)
    assert "is fitted" in case.log
    assert not warnings(case)


@pytest.mark.parametrize("ranks", [1, 3])
@pytest.mark.parametrize(
    "condition",
    [
        "type fixedValue; value uniform (0.8 0.6 0);",
        "type flowRateInletVelocity; volumetricFlowRate 0.5;",
    ],
)
def test_an_oblique_channel_carries_its_discharge_evenly(tmp_path, condition, ranks):
    corners = [(0, 0), (1.6, 1.2), (1.3, 1.6), (-0.3, 0.4)]
    case = quadrilateral(
        tmp_path, corners, (48, 12), left=inflow(condition), right=OUTLET, top=SLIP, bottom=SLIP
    )
    add_functions(
        case,
        out="type surfaceFieldValue; regionType patch; name right; operation sum; fields (phi);",
    )
    frame = case.control(endTime=1, writeInterval=1).run(ranks).frame()
    assert case.table("out", "surfaceFieldValue.dat")[-1, 1] == pytest.approx(0.5, rel=0.01)
    assert case.budget["waterIn"][-1] == pytest.approx(0.5, rel=0.01)
    errors = np.abs(frame.fields["U"][frame.fields["openFraction"] == 1][:, :2] - [0.8, 0.6])
    # The four corners of the channel poke between the grid's lines, and are blunted.
    assert np.percentile(errors, 95) < 0.01
    assert errors.max() < 0.05


def test_merged_blocks_that_do_not_match_are_one_vessel(tmp_path):
    case = dam_break(tmp_path, end=2).append(
        "system/setFieldsDict", 'expressions { alpha.water "min(0.3 - x, 0.5 - y)"; }'
    )
    points = [(0, 0), (0.5, 0), (0.5, 0.6), (0, 0.6)], [(0.5, 0.1), (1, 0.1), (1, 0.4), (0.5, 0.4)]
    vertices = " ".join(f"({x} {y} {z})" for block in points for z in (0, 1) for x, y in block)
    case.append(
        MESH,
        f"""vertices ({vertices}); blocks (hex (0 1 2 3 4 5 6 7) (13 17 1) hex (8 9 10 11 12 13 14 15) (12 7 1));
        boundary (walls {{ type wall; faces ((0 4 7 3) (0 1 5 4) (3 7 6 2) (9 10 14 13) (8 9 13 12) (11 15 14 10)); }}
                  master {{ type wall; faces ((1 2 6 5)); }} slave {{ type patch; faces ((8 12 15 11)); }});
        mergePatchPairs ((master slave));""",
    )
    frame = set_conditions(case, master=WALL).run().frame()
    assert (frame.fields["openFraction"] * frame.volumes).sum() == pytest.approx(0.45, rel=1e-3)
    assert frame.alpha[frame.centres[0] > 0.8].max() > 0.9


def snappy_tank(path, geometry, surfaces, seed, regions=""):
    case = tutorial("submergedSphere", path).grid(cells=8)
    (path / "constant/structures").unlink()
    return case.append(
        SNAPPY,
        f"""castellatedMesh true; snap true; addLayers false; geometry {{ {geometry} }}
        castellatedMeshControls {{ maxGlobalCells 1e6; features (); refinementSurfaces {{ {surfaces} }}
                                   refinementRegions {{ {regions} }} locationInMesh {seed}; }}
        snapControls {{ tolerance 2; }}""",
    )


def test_a_hull_needs_no_meshing_and_its_levels_set_the_spacing(tmp_path):
    geometry = "hull.stl { type triSurfaceMesh; name ball; } unused { type searchableBox; min (0 0 0); max (1 1 1); }"
    case = snappy_tank(tmp_path, geometry, "ball { level (2 2); }", "(0.9 0.9 0.9)")
    write_stl(case, "hull", shell=sphere_triangles((0.3, 0.3, 0.3), 0.15, 48))
    set_conditions(case, ball=SLIP).append("system/gridDict", "maxCells 2e4;").run()
    assert case.table("load", "force.dat")[-1, 3] == pytest.approx(
        9810 * 4 / 3 * np.pi * 0.15**3, rel=0.005
    )
    widths = np.diff(case.frame().nodes[0])
    assert widths.min() == pytest.approx(1 / 32, rel=0.05)
    assert widths.max() > 0.08
    assert np.abs(np.diff(np.log(widths))).max() < 0.2
    assert not warnings(case)


@pytest.mark.parametrize("ends", [(0, 1), (0.13, 0.9)])
def test_the_fluid_may_be_inside_a_pipe_whose_regions_name_its_round_ends(tmp_path, ends):
    angles = np.linspace(0, 2 * np.pi, 64, endpoint=False)
    pipe = prism(np.c_[0.5 + 0.3 * np.cos(angles), 0.5 + 0.3 * np.sin(angles)], *ends)
    geometry = "pipe.stl { type triSurfaceMesh; name ball; regions { low { name inlet; } } }"
    surfaces = "ball { level (1 1); regions { high { level (1 1); patchInfo { type patch; inGroups (outlets); } } } }"
    case = snappy_tank(tmp_path, geometry, surfaces, "(0.5 0.5 0.5)").set(
        "constant/g", value="(0 0 0)"
    )
    write_stl(case, "pipe", side=pipe[:128], low=pipe[128::2], high=pipe[129::2])
    case.append("system/controlDict", "functions { load { patches (ball_side); } }")
    case.append("system/setFieldsDict", 'expressions { alpha.water "1"; }').control(
        endTime=0.1, writeInterval=0.1
    )
    set_conditions(case, inlet=inflow("type fixedValue; value uniform (0 0 1);"), outlets=OUTLET)
    assert_refused(case, "no entry for the patch 'ball_side'")
    set_conditions(case, ball_side=SLIP).run(2)
    assert case.budget["waterOut"][-1] == pytest.approx(0.1 * np.pi * 0.3**2, rel=0.01)
    assert case.budget["maxU"][-1] == pytest.approx(1, abs=0.01)


def test_a_seed_outside_the_grid_is_refused(tmp_path):
    case = snappy_tank(
        tmp_path,
        "ball { type sphere; centre (0.5 0.5 0.5); radius 0.2; }",
        "ball { level (0 0); }",
        "(2 0 0)",
    )
    assert_refused(set_conditions(case, ball=SLIP), "snappyHexMeshDict", "outside the grid")


def test_grid_dict_sets_sizes_and_a_budget(tmp_path):
    def nodes(name, entries):
        case = quadrilateral(tmp_path / name, [(0, 0), (1, 0), (1, 1), (0.2, 1)])
        return case.append("system/gridDict", entries).run().frame().nodes

    np.testing.assert_allclose(np.diff(nodes("size", "cellSize 0.02;")[1]), 0.02)
    x, y, _ = nodes("budget", "maxCells 100;")
    assert 70 < (len(x) - 1) * (len(y) - 1) <= 100
    x = nodes("box", "refinement { bow { box (0.5 0 0) (0.6 0.1 1); cellSize 0.005; } }")[0]
    np.testing.assert_allclose(np.diff(x[(x > 0.5) & (x < 0.6)]), 0.005, rtol=0.03)
    case = dam_break(tmp_path / "wrong").append("system/gridDict", "walls cutcells;")
    assert_refused(case, "system/gridDict", "cutCells")


@needs_programs
def test_a_sloping_poly_mesh_runs_as_its_blocks_do_and_keeps_its_water(tmp_path):
    def vessel(name):
        case = quadrilateral(
            tmp_path / name,
            [(0.3, 0), (0.8, 0.1), (1, 1), (0, 1)],
            (24, 30),
            "0.4 + 0.1*x - y",
            top=OPEN,
        )
        return case.set("constant/g", value="(0 -9.81 0)").control(
            endTime=0.2, writeInterval=0.2, writePrecision=14
        )

    blocks, meshed = vessel("blocks").run(), vessel("meshed")
    meshed.append("system/fvSchemes", "").append("system/fvSolution", "")
    openfoam.call(meshed, "blockMesh")
    (meshed.path / MESH).unlink()
    assert_same_budget(meshed.run(), blocks, 1e-5)

    # The lowest twelve rows of cells are full.
    (meshed.path / "system/setFieldsDict").unlink()
    values = " ".join(["1"] * 24 * 12 + ["0"] * 24 * 18)
    meshed.append(
        "0.orig/alpha.water", f"internalField nonuniform List<scalar> 720({values});"
    ).run(2)
    x, y = np.transpose([(0.3, 0), (0.8, 0.1), (0.88, 0.46), (0.18, 0.4)])
    assert water(meshed) == pytest.approx((x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2, rel=1e-9)
    first = meshed.frame(0)
    assert ((first.alpha > 0.01) & (first.alpha < 0.99)).sum(1).max() <= 2


def test_blocks_that_only_touch_have_a_baffle_between_them(tmp_path):
    case = dam_break(tmp_path, end=0.3).append(
        "system/setFieldsDict", 'expressions { alpha.water "min(0.5 - x, 0.55 - y)"; }'
    )
    vertices = " ".join(
        f"({x} 0 {z}) ({x + 0.5} 0 {z}) ({x + 0.5} 1 {z}) ({x} 1 {z})"
        for x in (0, 0.5)
        for z in (0, 1)
    )
    faces = " ".join(
        "({} {} {} {})".format(*np.add(face, first))
        for first in (0, 8)
        for face in ((0, 4, 7, 3), (1, 2, 6, 5), (0, 1, 5, 4), (3, 7, 6, 2))
    )
    case.append(
        MESH,
        f"""vertices ({vertices}); blocks (hex (0 1 2 3 4 5 6 7) (8 16 1) hex (8 9 10 11 12 13 14 15) (8 16 1));
        boundary (walls {{ type wall; faces ({faces}); }});""",
    )
    frame = case.run().frame()
    assert frame.alpha.shape == (16, 16, 1)
    assert frame.alpha[8:].max() == 0
    assert case.budget["maxU"].max() < 1e-6


def tube(path, water_level="1"):
    case = tutorial("roundBubble", path).grid(cells=12).set("constant/g", value="(0 0 0)")
    return case.append("system/setFieldsDict", f'expressions {{ alpha.water "{water_level}"; }}')


def test_a_wedge_has_poiseuille_flow(tmp_path):
    case = set_conditions(
        tube(tmp_path),
        tube=WALL,
        inlet=inflow("type fixedValue; value uniform (0 1 0);"),
        outlet=OUTLET,
    )
    text = (
        (case.path / MESH)
        .read_text()
        .replace(
            "ends    { type wall; faces ((0 1 4 0) (",
            "inlet { type patch; faces ((0 1 4 0)); } outlet { type patch; faces ((",
        )
    )
    (case.path / MESH).write_text(text)
    frame = case.phase("water", nu=0.5).control(endTime=0.3, writeInterval=0.3).run(2).frame()
    np.testing.assert_allclose(
        frame.fields["U"][:, 30, 0, 1], 2 * (1 - 4 * frame.centres[0] ** 2), atol=0.015
    )
    assert np.diff(frame.fields["p"][3, 24:32, 0]).mean() * 24 == pytest.approx(
        -8 * 500 / 0.25, rel=0.01
    )


def test_a_drop_in_a_wedge_has_the_pressure_and_the_period_of_a_sphere(tmp_path):
    radius = "hypot(x + 1e-12, y - 1)"
    case = tube(tmp_path, f"0.25*(1 + 0.02*(3*((y - 1)/{radius})^2 - 1)/2) - {radius}").grid(
        cells=24
    )
    case.phase("water", nu=2e-4).phase("air", rho=1, nu=2e-4)
    frequency = np.sqrt(24 * 24.5 / ((3 * 1000 + 2) * 0.25**3))
    period = 2 * np.pi / frequency
    add_functions(case, tip="type interfaceHeight; direction (0 -1 0); locations ((0.01 0 0));")
    frame = case.control(endTime=2 * period, writeInterval=period / 4).run().frame(period / 4)
    assert frame.fields["p"][0, 48, 0] - frame.fields["p"][-1, 0, 0] == pytest.approx(
        2 * 24.5 / 0.25, rel=0.01
    )
    times, lengths = case.table("tip", "height.dat")[:, :2].T
    assert analysis.damped_frequency(times, lengths - lengths.mean(), frequency) == pytest.approx(
        frequency, rel=0.02
    )
    assert analysis.volume_drift(case.budget) < 1e-7


def test_what_a_wedge_cannot_do_is_refused(tmp_path):
    assert_refused(
        tube(tmp_path / "g").set("constant/g", value="(-1 0 0)"), "gravity along its axis"
    )
    turning = ("type rotatingWallVelocity; origin (0 0 0); axis (0 1 0); omega 1;", *WALL[1:])
    assert_refused(set_conditions(tube(tmp_path / "swirl"), tube=turning), "swirl")
