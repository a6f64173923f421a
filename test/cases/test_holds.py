"""Sealed regions of fluid, in bodies and behind them, and bodies far from the origin."""

import numpy as np
import pytest

from shapes import box_triangles, write_stl
from spindrift import analysis
from support import (
    CONTROL,
    MESH,
    OPEN,
    STRUCTURES,
    assert_same_budget,
    flat_tank,
    free,
    state,
    tutorial,
)

HOLDS = [(0.46, 0.72), (0.795, 1.04)]  # from and to, along x; they are 0.41 to 0.62 high


def barge(path, water, motion="", **sides):
    """It is 0.72 by 0.35, with two holds. Its walls are under two cells thick."""
    body = f'barge {{ type stl; file "barge.stl"; {motion} }}'
    case = flat_tank(path, (1.5, 1), (36, 24), water, body, **sides)
    holds = [box_triangles((a, 0.41, -1), (b, 0.62, 2))[:, ::-1] for a, b in HOLDS]
    hull = box_triangles((0.39, 0.34, -1), (1.11, 0.69, 2))
    write_stl(case, "barge", barge=np.concatenate([hull, *holds]))
    return case.control(maxDeltaT=0.01)


def levels(sea, first, second):
    """The level steps within the barge's walls."""
    inside = "abs(x - 0.75) < 0.325 && y > 0.375"
    return f"({inside} ? (x < 0.755 ? {first} : {second}) : {sea}) - y"


def in_holds(frame, angle=0):
    x, y = np.meshgrid(frame.centres[0] - 0.75, frame.centres[1] - 0.515, indexing="ij")
    along, up = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
    return [(abs(up) < 0.14) & (along > a - 0.785) & (along < b - 0.715) for a, b in HOLDS]


def test_ballast_weighs_on_the_body_that_holds_it(tmp_path):
    case = barge(tmp_path, levels(0.56, 0.5, 0.45), top=OPEN)
    cargoes = [(b - a) * (0.21 + 999 * h) for (a, b), h in zip(HOLDS, (0.09, 0.04), strict=True)]
    displaced = 0.72 * (0.35 + 999 * 0.22)
    mass = displaced - sum(cargoes)
    centre = (0.75 * displaced - np.dot(cargoes, np.mean(HOLDS, axis=1))) / mass
    free(case, "barge", mass, (centre, 0.4, 0.5), 5).control(endTime=0.3).run()
    assert np.abs(state(case)[:, 10:]).max() < 1e-5
    assert "draft of" not in case.log


def test_slosh_and_body_share_their_momentum(tmp_path):
    """In a vacuum, nearly, their common centre of mass stays where it is."""
    case = barge(tmp_path, levels(-1, "0.5 + 0.5*(x - 0.59)", -1), top=OPEN).phase("air", rho=0.01)
    rail = "constraints { c { sixDoFRigidBodyMotionConstraint line; direction (1 0 0); } o { sixDoFRigidBodyMotionConstraint orientation; } }"
    free(case, "barge", 20, (0.75, 0.5, 0.5), 5, rail).control(endTime=0.3, writeInterval=0.3).run()
    moments = [
        1000 / 24**2 * f.centres[0] @ (f.alpha * f.fields["openFraction"]).sum(axis=(1, 2))
        for f in (case.frame(0), case.frame())
    ]
    moved = state(case)[-1, 4] - 0.75
    assert moved > 0.01
    assert 20 * moved == pytest.approx(moments[0] - moments[1], rel=0.1)


def rolling(path):
    rolls = "solidBodyMotionFunction rotatingMotion; origin (0.75 0.515 0); axis (0 0 1); omega 1;"
    case = barge(path, levels(0.56, 0.5, 0.45), rolls, top=OPEN)
    return case.control(endTime=0.4, writeInterval=0.4)


@pytest.fixture(scope="module")
def rolled(tmp_path_factory):
    return rolling(tmp_path_factory.mktemp("rolled")).run()


def test_each_hold_keeps_its_water_and_has_its_own_level(rolled):
    frame = rolled.frame()
    alpha, share, pressure = (frame.fields[n][..., 0] for n in ("alpha.water", "openFraction", "p"))
    for cells, water in zip(in_holds(frame, 0.4), (0.26 * 0.09, 0.245 * 0.04), strict=True):
        assert (alpha * share)[cells].sum() / 24**2 == pytest.approx(water, rel=2e-6)
        assert abs(pressure[cells & (alpha == 0) & (share > 0)]).max() < 20


def test_holds_are_alike_on_three_ranks(tmp_path, rolled):
    case = rolling(tmp_path).run(3)
    assert_same_budget(case, rolled, 1e-4)
    assert case.frame().fields["p"] == pytest.approx(rolled.frame().fields["p"], abs=1)


def test_a_fixed_hold_has_its_own_level(tmp_path):
    frame = barge(tmp_path, levels(0.56, 0.5, 0.45), top=OPEN).control(endTime=0.05).run().frame()
    for cells in in_holds(frame):
        is_air = (frame.alpha == 0) & (frame.fields["openFraction"] > 0)
        assert abs(frame.fields["p"][is_air & cells[..., None]]).max() < 5


def test_a_sealed_region_bears_a_free_piston(tmp_path):
    """The water under it is at the pressure of its weight."""
    lid = "lid { type box; min (-1 0.42 -1); max (2 0.63 2); }"
    case = flat_tank(tmp_path, (1, 1), (8, 16), "0.5 - y", lid, top=OPEN)
    rail = "constraints { c { sixDoFRigidBodyMotionConstraint line; direction (0 1 0); } o { sixDoFRigidBodyMotionConstraint orientation; } }"
    frame = free(case, "lid", 300, (0.5, 0.5, 0.5), 5, rail).control(endTime=0.1).run().frame()
    assert abs(state(case)[:, 5] - 0.5).max() < 1e-8
    assert frame.fields["p"][4, 0, 0] == pytest.approx(9.81 * (300 + 420 - 1000 / 32), rel=2e-3)


def test_a_ram_that_squeezes_a_sealed_region_is_refused(tmp_path):
    lid = "lid { type box; min (-1 0.42 -1); max (2 0.63 2); solidBodyMotionFunction oscillatingLinearMotion; amplitude (0 0.1 0); omega 1; }"
    case = flat_tank(tmp_path, (1, 1), (8, 16), "0.5 - y", lid, top=OPEN)
    assert case.attempt() != 0
    assert "closed" in case.log


def tumbling_at(path, origin):
    def text(*place):
        return f"({' '.join(map(str, origin + place))})"

    case = tutorial("submergedSphere", path).grid(cells=12).append(CONTROL, "#remove functions")
    corners = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    case.append(MESH, f"vertices ({' '.join(text(*c) for c in corners)});")
    case.append("system/setFieldsDict", f'expressions {{ alpha.water "{origin[2] + 0.6} - z"; }}')
    case.phase("water", nu=1e-3).phase("air", nu=1e-3)
    crate = f"min {text(0.3, 0.33, 0.47)}; max {text(0.62, 0.6, 0.76)};"
    rotor = f"min {text(0.4, 0.3, 0.1)}; max {text(0.6, 0.7, 0.3)};"
    spins = f"solidBodyMotionFunction rotatingMotion; origin {text(0.5, 0.5, 0.5)}; axis (0 0 1); omega 6;"
    (path / STRUCTURES).write_text(
        f"crate {{ type box; {crate} }} rotor {{ type box; {rotor} {spins} }}"
    )
    free(
        case, "crate", 9, np.add(origin, (0.46, 0.465, 0.6)), 0.1, "angularMomentum (0.2 0.1 0.3);"
    )
    return case.control(endTime=0.1, deltaT=0.01, maxDeltaT=0.01).run()


def test_bodies_tumble_alike_far_from_the_origin(tmp_path):
    near = tumbling_at(tmp_path / "near", np.zeros(3))
    far = tumbling_at(tmp_path / "far", np.array([-7000.0, 10000, 1000]))
    ours, theirs = (case.table("state", "crate.dat")[:, 7:] for case in (far, near))
    assert ours == pytest.approx(theirs, abs=1e-5)
    assert analysis.volume_drift(far.budget) < 1e-8
