"""Friction, momentum and energy at walls that cut the cells."""

import numpy as np
import pytest

from spindrift import analysis
from support import (
    MESH,
    OPEN,
    SIDES,
    SLIP,
    STRUCTURES,
    add_functions,
    block,
    channel,
    disc,
    flat_tank,
    free,
    rectangle,
    set_conditions,
    state,
    turbulent,
)
from wall_cases import (
    ROUGH,
    SMOOTH,
    bore_on_block,
    bore_on_step,
    edge_errors,
    false_drag,
    foil_jolt,
    periodic,
    pier_errors,
    plate_friction,
    stream_on_square,
)

PLACES = [(0, 0), (0.4, 0), (0.95, 0), (0.37, 3)]
SLIPPERY = dict.fromkeys(SIDES, SLIP)


@pytest.mark.parametrize("nut", [SMOOTH, ROUGH, "type nutUSpaldingWallFunction;"])
def test_a_plate_has_one_friction_wherever_it_lies(tmp_path, nut):
    shares = [plate_friction(tmp_path, *place, nut) for place in PLACES]
    assert np.ptp(shares) < 0.03 * np.mean(shares)
    # Cebeci and Bradshaw's shift of u+ is 1.8 here, out of 25.3.
    assert shares == pytest.approx(
        [(25.3 / 23.5) ** 2 if nut == ROUGH else 1] * len(PLACES), rel=0.05
    )


def test_a_steep_plate_gets_no_thrust_from_the_pressure(tmp_path):
    assert plate_friction(tmp_path, 0.37, 20) == pytest.approx(
        plate_friction(tmp_path, 0.37), rel=0.03
    )


def test_a_tilted_plate_has_the_same_friction_on_two_ranks(tmp_path):
    one, two = (plate_friction(tmp_path, 0.37, 3, ranks=ranks) for ranks in (1, 2))
    assert two == pytest.approx(one, rel=1e-4)


def test_the_wall_model_stands_in_on_the_side_of_a_fitted_grid(tmp_path):
    def stress(name, is_fitted):
        case = channel(tmp_path / name, 1.25 - 0.25 * is_fitted, 25 - 5 * is_fitted, top=SLIP)
        case.phase("water", rho=1000, nu=1e-5).set("constant/g", value="(1 0 0)")
        if is_fitted:
            case.append(
                "system/gridDict",
                "refinement { all { box (-1 -1 -1) (99 9 9); cellSize 0.05; } } maxCells 1e5;",
            )
        else:
            case.append(STRUCTURES, "bed { type box; min (-1 -1 -1); max (99 0.25 2); }")
        case.set("0.orig/U", internalField="uniform (25 0 0)")
        turbulent(case, "kOmegaSST", 2, 0.1).control(endTime=0.01, writeInterval=0.01)
        patch = "bottom" if is_fitted else "bed"
        add_functions(case, load=f"type forces; patches ({patch}); CofR (0 0 0);")
        return case.run().table("load", "force.dat")[-1, 7] / (40 if is_fitted else 50)

    assert stress("fitted", True) == pytest.approx(stress("structure", False), rel=0.01)


@pytest.mark.parametrize("model", ["kOmega", "kOmegaSST"])
def test_still_water_stays_still_by_a_wall_in_the_last_cells(tmp_path, model):
    lining = "lining { type box; min (0.587 -1 -1); max (1 1 2); }"
    case = flat_tank(tmp_path, (0.6, 0.4), (30, 20), "0.21 - y", lining, top=OPEN)
    case.phase("water", nu=1e-6).phase("air", nu=1.5e-5)
    turbulent(case, model, 1e-3, 0.01).control(endTime=1, writeInterval=1)
    assert case.run().budget["maxU"].max() < 1e-6


@pytest.mark.parametrize(("is_towed", "most"), [(False, 0.07), (True, 0.09)])
def test_a_load_is_the_momentum_that_the_fluid_loses(tmp_path, is_towed, most):
    by_load, by_momentum = false_drag(tmp_path, is_towed)
    assert by_load == pytest.approx(by_momentum, rel=0.02)
    assert 0 < by_load < most


@pytest.mark.parametrize(
    "motion", ["", "solidBodyMotionFunction linearMotion; velocity (1e-6 0 0);"]
)
def test_a_cut_edge_takes_the_load_of_a_sharp_one(tmp_path, motion):
    def load(path, shift):
        return bore_on_step(path, shift, motion if shift % 1 else "")

    assert np.abs(edge_errors(tmp_path, (0.5, 0.98), load)).max() < 0.05


def test_a_block_takes_one_load_on_the_grids_lines_and_off_them(tmp_path):
    assert np.abs(edge_errors(tmp_path, (0.002, 0.8), bore_on_block)).max() < 0.05


def test_a_stream_separates_from_a_cut_edge(tmp_path):
    assert np.abs(pier_errors(tmp_path, [(0, 0.02), (0, 0.8), (0.3, 0.5), (0.3, 0.9)])).max() < 0.05


def test_it_does_so_at_the_border_of_two_ranks(tmp_path):
    one, three = (stream_on_square(tmp_path, (0.3, 0.8), ranks) for ranks in (1, 3))
    assert three == pytest.approx(one, rel=1e-3)


@pytest.mark.parametrize(("tilt", "most"), [(0, 0.04), (0.15, 0.08)])
def test_a_heaving_foil_has_a_smooth_lift(tmp_path, tilt, most):
    assert foil_jolt(tmp_path, 0.005, tilt) < most


def test_the_load_on_a_light_body_is_what_moves_it(tmp_path):
    ball = f"ball {{ {disc(0.503, 0.3, 0.1)} }}"
    case = flat_tank(tmp_path, (1, 1.5), (48, 72), "0.5 - y", ball)
    free(case, "ball", 0.3, (0.503, 0.3, 0.5), 0.0015)
    add_functions(case, load="type forces; patches (ball); CofR (0 0 0);")
    motion = state(case.control(endTime=0.33, writeInterval=0.33).run())
    lift = case.table("load", "force.dat")[1:, 2]
    assert motion[-1, 5] > 0.6
    felt = 0.3 * (np.diff(motion[:, 11]) / np.diff(motion[:, 0]) + 9.81)
    assert lift == pytest.approx(felt, abs=0.01 * felt.max())


@pytest.mark.parametrize("mass", [7, 1])
def test_a_light_body_that_leaves_the_water_gains_no_energy(tmp_path, mass):
    case = rectangle(tmp_path, (2, 3), (64, 96), "0.9 - y", **SLIPPERY)
    case.append(STRUCTURES, f"ball {{ {disc(0.81, 0.35, 0.16)} }}")
    case.phase("water", rho=1000, nu=0).phase("air", rho=1, nu=0)
    free(case, "ball", mass, (0.81, 0.35, 0.5), 0.08, "velocity (0.5 4 0);")
    case.control(endTime=0.22, writeInterval=0.22).run()
    energy = case.budget["kineticEnergy"] + mass * (state(case)[:, 10:12] ** 2).sum(axis=1) / 2
    assert state(case)[-1, 5] > 1.2
    assert energy.max() < 1.01 * energy[0]


def test_fluid_and_body_keep_their_momentum(tmp_path):
    case = periodic(rectangle(tmp_path, (3, 1), (72, 24), "1", **SLIPPERY))
    case.append(STRUCTURES, f"ball {{ {disc(0.6, 0.51, 0.2)} }}")
    case.phase("water", rho=1000, nu=0).phase("air", rho=1, nu=0)
    free(case, "ball", 100, (0.6, 0.51, 0.5), 100, "velocity (1 0 0);")
    speeds = state(case.control(endTime=2, writeInterval=2).run())[:, 10]
    assert speeds[-1] < 0.9 * speeds[0]
    total = case.budget["momentumX"] + 100 * speeds
    assert np.ptp(total) < 0.005 * total[0]


@pytest.mark.parametrize("gap", [6e-5, 1e-4, 2e-3])
def test_a_sliver_at_a_corner_makes_no_energy(tmp_path, gap):
    stone = f"stone {{ {block(1.2, 0.25, 0.2 - gap, 0.15 - gap)} }}"
    case = periodic(
        flat_tank(tmp_path, (2, 1.5), (40, 30), "min(0.7 - x, 1.1 - y)", stone, **SLIPPERY)
    )
    case.set("0.orig/U", internalField="uniform (2.5 0 0)").control(endTime=1, writeInterval=1)
    budget = case.run().budget
    assert analysis.largest_rise(budget["energy"]) < 1e-3 * budget["kineticEnergy"].max()


@pytest.mark.parametrize("rows", [10.03, 10.5, 10.97])
def test_a_pipe_that_cuts_a_wedge_has_poiseuille_flow_and_bears_its_weight(tmp_path, rows):
    top, slope = 12 / rows, 0.04
    case = channel(tmp_path, 1, 12).set("constant/g", value="(1 0 0)").phase("water", rho=1, nu=1)
    outer = " ".join(f"({x} {top} {z * slope * top})" for z in (-1, 1) for x in (8, 0))
    case.append(
        MESH,
        f"""vertices ((0 0 0) (8 0 0) {outer}); blocks (hex (0 1 2 3 0 1 4 5) (2 12 1) simpleGrading (1 1 1));
        boundary (left {{ type cyclic; neighbourPatch right; faces ((0 0 5 3)); }} right {{ type cyclic; neighbourPatch left; faces ((1 2 4 1)); }}
        top {{ type wall; faces ((3 5 4 2)); }} back {{ type wedge; faces ((0 3 2 1)); }} front {{ type wedge; faces ((0 1 4 5)); }});""",
    )
    set_conditions(case, **{'"front|back"': ("type wedge;",) * 3})
    case.append(STRUCTURES, 'pipe { type formula; inside "y - 1"; }').phase("air", rho=1, nu=1)
    add_functions(case, load="type forces; patches (pipe); CofR (0 0 0);")
    budget = case.control(endTime=2, writeInterval=2, maxDeltaT=0.05).run().budget
    assert budget["momentumX"][-1] / budget["waterVolume"][-1] == pytest.approx(1 / 8, rel=0.015)
    assert case.table("load", "force.dat")[-1, 1] == pytest.approx(8 * slope, rel=0.015)
