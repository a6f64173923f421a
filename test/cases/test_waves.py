"""Wave makers and absorbers, in interFoam's terms and in olaFlow's."""

import re

import numpy as np
import pytest

from support import (
    MESH,
    OPEN,
    SLIP,
    WALL,
    assert_refused,
    assert_same_budget,
    rectangle,
    set_conditions,
    warnings,
)

ABSORBER = ("type waveAbsorption2DVelocity;", *WALL[1:])


def flume(path, side="left", wave="waveModel StokesI; waveHeight 0.05; wavePeriod 2;", shift=0):
    maker = ("type waveVelocity;", "type waveAlpha;", WALL[2])
    case = rectangle(path, (4, 0.8), (20, 16), "0.4 - y", top=OPEN, **{side: maker}).set(
        "constant/g", value="(0 -9.81 0)"
    )
    corners = " ".join(
        f"({shift} 0 {z}) ({shift + 4} 0 {z}) ({shift + 4} 0.8 {z}) ({shift} 0.8 {z})"
        for z in (0, 1)
    )
    return (
        case.append(MESH, f"vertices ({corners});")
        .append("constant/waveProperties", f"{side} {{ {wave} }}")
        .control(endTime=0.6)
    )


@pytest.mark.parametrize("angle", [0, 180])
def test_a_wave_runs_into_the_tank_from_either_end(tmp_path, angle):
    far = flume(tmp_path / "far", "right", shift=-4).merge(
        "constant/waveProperties", "right", waveAngle=angle
    )
    assert_same_budget(far.run(), flume(tmp_path / "near").run(), 1e-5)
    assert ("counted from the x axis" in far.log) == (angle == 180)


def test_a_solitary_wave_is_not_ramped_and_is_no_drift(tmp_path):
    wave = "waveModel Boussinesq; waveHeight 0.1;"
    ramped = flume(tmp_path / "ramped", wave=wave + "rampTime 3;").control(endTime=3).run()
    assert_same_budget(ramped, flume(tmp_path / "plain", wave=wave).control(endTime=3).run(), 0)
    assert not warnings(ramped)


def test_a_stored_depth_outranks_the_water_at_the_patch(tmp_path):
    given = flume(tmp_path / "given").merge("constant/waveProperties", "left", waterDepth=0.45)
    stored = flume(tmp_path / "stored").merge("constant/waveProperties", "left", waterDepth=0.3)
    (stored.path / "0/uniform").mkdir(parents=True)
    assert_same_budget(
        stored.append("0/uniform/waveProperties.left", "waterDepthRef 0.45;").run(), given.run(), 0
    )


@pytest.mark.parametrize(
    ("discharge", "change"), [(0.03, "risen"), (-0.03, "fallen"), (0.005, None)]
)
def test_a_drift_of_the_mean_level_is_warned_of(tmp_path, discharge, change):
    case = flume(tmp_path, "right", "waveModel shallowWaterAbsorption;").control(
        endTime=8, writeInterval=8, maxDeltaT=0.05
    )
    speeds = " ".join(f"({discharge / 0.2 * (row < 4)} 0 0)" for row in range(16))
    set_conditions(
        case, left=(f"type fixedValue; value nonuniform List<vector> 16({speeds});", *WALL[1:])
    ).run()
    assert re.findall(r"mean level has (\w+)", case.log) == ([change] if change else [])


def ola_flume(path, wave, side="left", shift=0):
    case = flume(path, side, shift=shift).control(application="olaFlow")
    (case.path / "constant/waveProperties").unlink()
    return case.append("constant/waveDict", wave)


@pytest.mark.parametrize(
    ("ola", "ours"),
    [
        (
            "waveType regular; waveTheory StokesII; waveHeight 0.05; wavePeriod 2; wavePhase 1; waveDir {0}; genAbs 1; absDir {0}; nPaddles 1; tSmooth 0.4;",
            "waveModel StokesII; waveHeight 0.05; wavePeriod 2; wavePhase 1; activeAbsorption yes; rampTime 0.4;",
        ),
        (
            "waveType solitary; waveTheory Boussinesq; waveHeight 0.1; waveDir {0}; tSmooth -1;",
            "waveModel Boussinesq; waveHeight 0.1;",
        ),
        (
            "waveType irregular; waveHeights 2 (0.02 0.03); wavePeriods 2 (1 2); wavePhases 2 (0 1); waveDirs 2 ({0} {0});",
            "waveModel irregularMultiDirectional; waveHeights ((0.02 0.03)); wavePeriods ((1 2)); wavePhases ((0 1)); waveDirs ((0 0));",
        ),
    ],
)
def test_olaflows_directions_count_from_the_x_axis(tmp_path, ola, ours):
    case = ola_flume(tmp_path / "ola", ola.format(180), "right", -4).run()
    assert_same_budget(case, flume(tmp_path / "ours", wave=ours).run(), 1e-5)
    assert not warnings(case)


def test_olaflows_absorber_is_the_shallow_water_one(tmp_path):
    absorber = ("type waveVelocity;", *WALL[1:])
    ours = set_conditions(flume(tmp_path / "ours"), right=absorber)
    ours.append("constant/waveProperties", "right { waveModel shallowWaterAbsorption; }")
    ola = set_conditions(flume(tmp_path / "ola"), right=ABSORBER)
    assert_same_budget(ola.control(endTime=3).run(), ours.control(endTime=3).run(), 0)
    assert ola.budget["waterOut"][-1] > 0


def test_a_current_crosses_the_flume_at_its_level(tmp_path):
    case = ola_flume(tmp_path, "waveType current; genAbs 1; uCurrent (0.2 0 0);")
    outlet = (ABSORBER[0] + "uCurrent (0.2 0 0);", *WALL[1:])
    set_conditions(case, right=outlet, bottom=SLIP).control(endTime=12, maxDeltaT=0.05).run(2)
    budget = case.budget
    late = budget["Time"] > 10
    for key in ("waterIn", "waterOut"):
        discharge = np.polyfit(budget["Time"][late], budget[key][late], 1)[0]
        assert discharge == pytest.approx(0.2 * 0.4, rel=0.02)
    assert budget["waterVolume"][-1] == pytest.approx(4 * 0.4, rel=0.005)


def test_what_olaflow_has_beyond_that_is_named(tmp_path):
    assert_refused(
        ola_flume(tmp_path / "paddle", "waveType wavemaker;"), "waveDict:", "'wavemaker'"
    )
    porous = ola_flume(tmp_path / "porous", "waveType current;")
    assert_refused(porous.append("constant/porosityDict", "porosity (1 0.5);"), "porous media")
    tuned = "waveType solitary; waveTheory Boussinesq; waveHeight 0.1; tuningFactor 2;"
    assert "'tuningFactor'" in warnings(ola_flume(tmp_path / "tuned", tuned).run())[0]
