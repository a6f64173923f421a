"""A body that starts against a wall may slide along it or leave it, and never passes through."""

import pytest

from shapes import box_triangles, write_stl
from spindrift import analysis
from support import MESH, OPEN, STRUCTURES, assert_refused, flat_tank, free, state

HEAVES = "constraints { c { sixDoFRigidBodyMotionConstraint line; direction (0 1 0); } o { sixDoFRigidBodyMotionConstraint orientation; } }"


def box(name, low, high, velocity=None):
    motion = f"solidBodyMotionFunction linearMotion; velocity {velocity};" if velocity else ""
    return (
        f"{name} {{ type box; min ({low[0]} {low[1]} -1); max ({high[0]} {high[1]} 2); {motion} }}"
    )


def tank(path, structures):
    case = flat_tank(path, (1, 1), (20, 20), "0.7 - y", structures, top=OPEN)
    return case.control(endTime=0.2, writeInterval=0.2, deltaT=0.005, maxDeltaT=0.01)


@pytest.mark.parametrize(
    ("foot", "others", "extra", "phrase"),
    [
        (0, "", "", "'bottom'"),
        (-0.001, "", "", "'bottom'"),
        (-0.2, "", HEAVES, "'bottom'"),
        (0.1, box("bed", (-1, -1), (2, 0.1)), "", "meets"),
        (0.123, box("bed", (-1, -1), (2, 0.123)), "", "meets"),
        (0.123, box("sledge", (-1, -1), (2, 0.123), "(0.1 0 0)"), "", "meets"),
    ],
)
def test_a_heavy_body_on_the_floor_stops_the_run(tmp_path, foot, others, extra, phrase):
    case = tank(tmp_path, box("crate", (0.31, foot), (0.62, 0.33)) + others)
    assert free(case, "crate", 300, (0.465, 0.2, 0.5), 5, extra).attempt() == 2
    assert phrase in case.log
    file = next(tmp_path.glob("postProcessing/state/0/[cs]*[e].dat"))
    assert case.table("state", file.name)[:, 5].min() > 0.199


@pytest.mark.parametrize("foot", [0.2, 0.199, 0.15])
def test_a_body_does_not_sink_into_a_step_of_the_blocks(tmp_path, foot):
    case = tank(tmp_path, box("crate", (0.61, foot), (0.82, 0.43)))
    points = [(x, y, z) for z in (0, 1) for y in (0, 0.2, 1) for x in (0, 0.5, 1)]
    blocks = [(0, 4), (3, 16), (4, 16)]
    hexes = " ".join(
        f"hex ({' '.join(str(first + i) for i in (0, 1, 4, 3, 9, 10, 13, 12))}) (10 {rows} 1) simpleGrading (1 1 1)"
        for first, rows in blocks
    )
    faces = {
        "left": "(0 3 12 9) (3 6 15 12)",
        "right": "(5 8 17 14)",
        "bottom": "(0 1 10 9) (1 4 13 10) (4 5 14 13)",
        "top": "(6 7 16 15) (7 8 17 16)",
    }
    patches = " ".join(f"{name} {{ type patch; faces ({own}); }}" for name, own in faces.items())
    vertices = " ".join(f"({x} {y} {z})" for x, y, z in points)
    case.append(MESH, f"vertices ({vertices}); blocks ({hexes}); boundary ({patches});")
    assert free(case, "crate", 300, (0.715, 0.3, 0.5), 5).attempt() == 2
    assert "meets a wall" in case.log
    assert state(case)[:, 5].min() > 0.298


def test_a_driven_body_that_touches_the_floor_is_not_driven_through_it(tmp_path):
    case = tank(tmp_path, box("crate", (0.31, 0), (0.62, 0.33), "(0 -0.5 0)"))
    assert case.attempt() == 2
    assert "'bottom'" in case.log


@pytest.mark.parametrize("velocity", ["(0.5 0 0)", "(0 0.3 0)"])
@pytest.mark.parametrize("foot", [0, 0.1, 0.123])
def test_a_body_may_slide_along_the_floor_or_leave_it(tmp_path, foot, velocity):
    bed = box("bed", (-1, -1), (2, foot)) if foot else ""
    case = tank(tmp_path, box("crate", (0.21, foot), (0.72, 0.33), velocity) + bed)
    case.phase("water", nu=1e-3).run()
    assert analysis.volume_drift(case.budget) < 1e-6


def test_a_bed_on_a_line_of_the_grid_is_as_its_floor(tmp_path):
    on_bed = tank(tmp_path / "bed", box("crate", (0.21, 0.1), (0.72, 0.33), "(0.5 0 0)"))
    on_bed.append(STRUCTURES, box("bed", (-1, -1), (2, 0.1))).run(3)
    crate = box("crate", (0.21, 0), (0.72, 0.23), "(0.5 0 0)")
    on_floor = flat_tank(tmp_path / "floor", (1, 0.9), (20, 18), "0.6 - y", crate, top=OPEN)
    on_floor.control(endTime=0.2, writeInterval=0.2, deltaT=0.005, maxDeltaT=0.01).run()
    ours, theirs = (case.budget["kineticEnergy"][-1] for case in (on_bed, on_floor))
    assert ours == pytest.approx(theirs, rel=0.02)


def test_a_body_does_not_pass_a_baffle_on_a_line_of_the_grid(tmp_path):
    case = tank(tmp_path, box("crate", (0.21, 0.2), (0.5, 0.43), "(0.5 0 0)"))
    write_stl(case, "screen", screen=box_triangles((0.5, -1, -1), (0.50001, 0.6, 2)))
    case.append(STRUCTURES, 'screen { type stl; file "screen.stl"; }')
    assert case.attempt() != 0
    assert "'crate' meets" in case.log


def test_a_mast_may_rise_through_the_top(tmp_path):
    case = tank(tmp_path, box("spar", (0.41, 0.3), (0.62, 1.2)))
    assert state(free(case, "spar", 40, (0.515, 0.35, 0.5), 5).run())[-1, 5] > 0.4


def test_a_body_that_starts_in_a_structure_is_refused(tmp_path):
    case = tank(tmp_path, box("crate", (0.31, 0.1), (0.62, 0.33)))
    case.append(STRUCTURES, box("bed", (-1, -1), (2, 0.123)))
    assert_refused(free(case, "crate", 30, (0.465, 0.2, 0.5), 5), "at the start, 'crate' meets")
