"""Scalars and sums where walls cut the cells."""

import numpy as np
import pytest

from shapes import prism, write_stl
from support import OPEN, WALL, add_functions, disc, flat_tank


def dyed(case, formula):
    case.append(
        "0.orig/dye", 'internalField uniform 0; boundaryField { ".*" { type zeroGradient; } }'
    )
    case.merge("system/setFieldsDict", "expressions", dye=f'"{formula}"')
    return add_functions(case, dye="type scalarTransport; field dye; D 0;")


def with_diamond(case, tilt):
    angles = tilt + np.arange(4) * np.pi / 2
    write_stl(
        case, "rock", rock=prism(np.c_[1.1 + 0.3 * np.cos(angles), 0.5 + 0.3 * np.sin(angles)])
    )
    return case.control(maxCo=2, maxAlphaCo=2, maxDeltaT=0.05)


def test_sums_leave_out_the_solid_in_cut_cells(tmp_path):
    case = flat_tank(tmp_path, (2, 1), (20, 10), "0.53 - y", f"pile {{ {disc(1.02, 0.53, 0.25)} }}")
    add_functions(dyed(case, "2"), air="type entrainment;").control(endTime=0.01).run(2)
    half_disc = np.pi * 0.25**2 / 2
    mass = 1000 * (2 * 0.53 - half_disc) + (2 * 0.47 - half_disc)
    assert case.table("dye", "scalar.dat")[0, 1] == pytest.approx(2 * mass, rel=5e-4)
    assert case.table("air", "entrainment.dat")[0, -1] == pytest.approx(2 - 0.5, rel=1e-3)


@pytest.mark.parametrize("tilt", [0.3, 1.0])
def test_a_dye_keeps_its_bounds_in_a_stream_that_strikes_a_rock(tmp_path, tilt):
    feed = ("type fixedValue; value uniform (2 0 0);", "type fixedValue; value uniform 1;", WALL[2])
    rock = 'rock { type stl; file "rock.stl"; }'
    case = flat_tank(tmp_path, (2, 1.2), (30, 18), "0.6 - y", rock, left=feed, right=OPEN, top=OPEN)
    dyed(with_diamond(case, tilt), "x > 0.2 && x < 0.7 ? 2 : 1").control(endTime=0.8).run()
    _, _, least, most = case.table("dye", "scalar.dat").T
    assert least.min() > 1 - 1e-6
    assert most.max() < 2 + 1e-6


@pytest.mark.parametrize(
    "motion",
    ["", "solidBodyMotionFunction rotatingMotion; origin (1.1 0.5 0); axis (0 0 1); omega 3;"],
)
def test_a_closed_tank_keeps_its_dye_at_every_step(tmp_path, motion):
    rock = f'rock {{ type stl; file "rock.stl"; {motion} }}'
    case = flat_tank(tmp_path, (2, 1.2), (30, 18), "min(0.7 - x, 1 - y)", rock)
    dyed(with_diamond(case, 0.3), "y < 0.4 ? 2 : 1").control(endTime=1).run()
    _, amount, least, most = case.table("dye", "scalar.dat").T
    np.testing.assert_allclose(amount, amount[0], rtol=1e-8)
    assert least.min() > 1 - 1e-6
    assert most.max() < 2 + 1e-6
