"""A body that is held in one run, and released in the next."""

import h5py
import numpy as np
import pytest

from support import (
    CONTROL,
    MOTION,
    OPEN,
    STRUCTURES,
    block,
    disc,
    flat_tank,
    free,
    state,
    turbulent,
    warnings,
)

LOCKED = "constraints { c { sixDoFRigidBodyMotionConstraint point; } o { sixDoFRigidBodyMotionConstraint orientation; } }"
PADDLE = "ram { type box; min (-1 -1 -1); max (0.11 2 2); solidBodyMotionFunction oscillatingLinearMotion; amplitude (0.03 0 0); omega 6; }"


def tank(path, body, others=""):
    case = flat_tank(path, (1.5, 1), (36, 24), "0.52 - y", f"buoy {{ {body} }} {others}", top=OPEN)
    return case.control(
        startFrom="latestTime", endTime=0.1, writeInterval=0.1, deltaT=0.005, maxDeltaT=0.005
    )


def set_free(case, extra=""):
    return free(case, "buoy", 30, (0.75, 0.5, 0.5), 0.5, extra)


@pytest.mark.parametrize("shape", [disc(0.75, 0.5, 0.17), block(0.75, 0.5, 0.25, 0.125)])
def test_a_body_released_in_still_water_moves_as_from_the_start(tmp_path, shape):
    case = set_free(tank(tmp_path / "held", shape).run()).control(endTime=0.2).run()
    assert "Resuming" in case.log
    fresh = set_free(tank(tmp_path / "free", shape)).run()
    assert state(case)[-1, 1:] == pytest.approx(state(fresh)[-1, 1:], abs=1e-4)


def test_a_body_is_released_into_waves_on_other_ranks(tmp_path):
    """One run has it as a fixed wall, and the other locked by constraints."""
    cases = [tank(tmp_path / name, disc(0.75, 0.5, 0.17), PADDLE) for name in ("fixed", "locked")]
    set_free(cases[1], LOCKED)
    for case, ranks in zip(cases, (3, 1), strict=True):
        turbulent(case.phase("water", nu=1e-6), "kOmegaSST", 1e-4, 0.01).run()
        (case.path / MOTION).unlink(missing_ok=True)
        set_free(case).control(endTime=0.2).run(ranks)
    ours, theirs = (case.table("state", "buoy.dat")[-15:, 10:12] for case in cases)
    assert abs(theirs[-1, 0]) > 0.01
    assert ours == pytest.approx(theirs, abs=2e-3)


def test_a_driven_body_is_released_where_it_has_got_to(tmp_path):
    turns = "solidBodyMotionFunction rotatingMotion; origin (0.6 0.5 0); axis (0 0 1); omega 2;"
    case = tank(tmp_path, block(0.75, 0.5, 0.2, 0.1) + turns).run()
    (tmp_path / STRUCTURES).write_text(f"buoy {{ {block(0.75, 0.5, 0.2, 0.1)} }}")
    first = state(set_free(case).control(endTime=0.12).run())[0]
    angle = 2 * first[0]
    place = [0.6 + 0.15 * np.cos(angle), 0.5 + 0.15 * np.sin(angle)]
    assert first[4:6] == pytest.approx(place, abs=1e-4)
    assert first[[9, 15]] == pytest.approx([angle, 2], rel=0.05)


@pytest.mark.parametrize("extra", [LOCKED, ""])
def test_a_body_can_be_fixed_again_only_where_it_started(tmp_path, extra):
    case = set_free(tank(tmp_path, disc(0.75, 0.5, 0.17)), extra).run()
    (tmp_path / MOTION).unlink()
    case.append(CONTROL, "#remove functions").control(endTime=0.12)
    assert case.attempt() == (0 if extra else 1)
    assert ("Resuming" if extra else "lie elsewhere") in case.log


def test_another_body_is_not_taken_for_the_released_one(tmp_path):
    case = tank(tmp_path, disc(0.75, 0.5, 0.17)).run()
    (tmp_path / STRUCTURES).write_text(f"buoy {{ {disc(0.75, 0.5, 0.175)} }}")
    assert set_free(case).control(endTime=0.12).attempt() == 1
    assert "lie elsewhere" in case.log


def test_a_checkpoint_of_a_body_that_was_thickened_resumes(tmp_path):
    """Release 1.1 wrote no open shares."""
    motion = "solidBodyMotionFunction linearMotion; velocity (0 0 0);"
    case = tank(tmp_path, block(0.75, 0.25, 0.4, 0.19) + motion).run()
    with h5py.File(tmp_path / "0.1/checkpoint.h5", "r+") as checkpoint:
        del checkpoint["openShare"], checkpoint["bodyIndex"]
    case.append(STRUCTURES, f"buoy {{ {block(0.75, 0.25, 0.2, 0.07)} }}").control(endTime=0.2).run()
    assert "release 1.1 thickened" in warnings(case)[0]
    assert case.budget["waterVolume"][-1] == pytest.approx(1.5 * 0.52 - 0.4 * 0.14, rel=1e-6)
    assert case.budget["maxU"].max() < 1e-5
