"""Each condition of an open channel or a sliding wall does what its name says."""

import numpy as np
import pytest

from support import OPEN, SLIP, WALL, assert_refused, assert_same_fields, rectangle, warnings

WATER = "type fixedValue; value uniform 1;"
LEVEL = "type variableHeightFlowRate; lowerBound 0; upperBound 1;"
ENDS = ("type zeroGradient;", "type zeroGradient;", "type fixedValue; value uniform 0;")


def duct(path, velocity, alpha=WATER, water="-1"):
    case = rectangle(
        path,
        (2, 1),
        (8, 8),
        water,
        left=(velocity, alpha, WALL[2]),
        right=OPEN,
        top=SLIP,
        bottom=SLIP,
    )
    return case.phase("water", rho=2).phase("air", rho=1).control(endTime=1)


def river(path, outlet):
    """Water 0.43 deep runs at 0.3."""
    inlet = (
        "type variableHeightFlowRateInletVelocity; flowRate 0.129; alpha alpha.water;",
        LEVEL,
        WALL[2],
    )
    case = rectangle(
        path,
        (3, 0.8),
        (30, 16),
        "0.43 - y",
        left=inlet,
        right=(outlet, LEVEL, WALL[2]),
        bottom=SLIP,
        top=OPEN,
    )
    case.append("system/setFieldsDict", 'expressions { U ("y < 0.45 ? 0.3 : 0" 0 0); }')
    return case.set("constant/g", value="(0 -9.81 0)").control(endTime=4, writeInterval=2)


@pytest.mark.parametrize(
    ("velocity", "volume"),
    [
        ("type flowRateInletVelocity; massFlowRate 0.6;", 0.3),
        ("type flowRateInletVelocity; meanVelocity 0.4;", 0.4),
        ("type flowRateInletVelocity; volumetricFlowRate 200 [l/s]; extrapolateProfile yes;", 0.2),
        ("type surfaceNormalFixedValue; refValue uniform -0.4; ramp table ((0 0) (1 1));", 0.2),
        ("type uniformNormalFixedValue; uniformValue constant -0.3;", 0.3),
        (
            "type fixedProfile; profile table ((0 (0 0 0)) (2 (1 0 0))); direction (0 2 0); origin -1;",
            0.75,
        ),
        (
            'type exprFixedValue; variables ("a = 2" "u = vector(a, 0, 0)"); valueExpr "u*pos().y()*time()";',
            0.5,
        ),
    ],
)
def test_an_inlet_delivers_its_discharge_on_any_back_end(tmp_path, velocity, volume):
    case = duct(tmp_path, velocity).run(2)
    assert case.budget["waterIn"][-1] == pytest.approx(volume, rel=1e-4)
    assert not warnings(case)


def test_a_formula_gives_the_level_at_an_inlet(tmp_path):
    case = duct(
        tmp_path,
        "type fixedValue; value uniform (1 0 0);",
        'type exprFixedValue; valueExpr "pos().y() < 0.25 ? 1 : 0";',
    )
    assert case.run().budget["waterIn"][-1] == pytest.approx(0.25)


@pytest.mark.parametrize("step", [0.02, 0.004])
def test_a_river_keeps_its_discharge_and_its_level(tmp_path, step):
    case = (
        river(tmp_path, "type outletPhaseMeanVelocity; Umean 0.3; alpha alpha.water;")
        .control(maxDeltaT=step)
        .run()
    )
    budget = case.budget
    assert budget["waterIn"][-1] == pytest.approx(4 * 0.129, rel=2e-3)
    assert budget["waterOut"][-1] == pytest.approx(4 * 0.129, rel=0.01)
    np.testing.assert_allclose(case.frame().alpha.sum(axis=(1, 2)) * 0.05, 0.43, rtol=0.01)
    assert budget["maxU"].max() < 1
    assert not warnings(case)


def test_a_restart_of_a_river_is_bit_identical_and_ranks_agree(tmp_path):
    def make(name):
        return (
            river(tmp_path / name, "type outletPhaseMeanVelocity; UnMean 0.4;")
            .phase("water", nu=1e-3)
            .control(endTime=0.4, writeInterval=0.2)
        )

    whole = make("whole").run(2)
    broken = (
        make("broken")
        .control(endTime=0.2)
        .run(2)
        .control(startFrom="latestTime", endTime=0.4)
        .run(2)
    )
    assert_same_fields(broken.frame(), whole.frame(), 0)
    across = make("across").merge("system/decomposeParDict", "coeffs", n="(1 3 1)").run(3)
    assert_same_fields(across.frame(), whole.frame(), 1e-5)


def test_an_outlet_takes_its_flow_rate_from_a_closed_duct(tmp_path):
    outlet = ("type flowRateOutletVelocity; volumetricFlowRate 0.3;", *WALL[1:])
    inlet = ("type flowRateInletVelocity; volumetricFlowRate 0.3;", WATER, WALL[2])
    case = (
        rectangle(tmp_path, (2, 1), (16, 8), "1", left=inlet, right=outlet)
        .phase("water", nu=0.2)
        .control(endTime=3)
        .run()
    )
    assert case.budget["waterOut"][-1] == pytest.approx(0.9)
    y = case.frame().centres[1]
    np.testing.assert_allclose(case.frame().fields["U"][-1, :, 0, 0], 1.8 * y * (1 - y), atol=0.015)


@pytest.mark.parametrize("outlet", [ENDS, OPEN])
def test_a_front_leaves_without_blowing_up_the_air(tmp_path, outlet):
    inlet = (
        'type exprFixedValue; valueExpr "vector(pos().y() < 0.2 ? 1 : 0, 0, 0)";',
        'type exprFixedValue; valueExpr "pos().y() < 0.2 ? 1 : 0";',
        WALL[2],
    )
    case = rectangle(tmp_path, (2, 0.6), (60, 18), "-1", left=inlet, right=outlet, top=OPEN).set(
        "constant/g", value="(0 -9.81 0)"
    )
    budget = (
        case.phase("water", nu=1e-6)
        .phase("air", nu=1.5e-5)
        .control(endTime=3, writeInterval=3)
        .run()
        .budget
    )
    assert budget["waterOut"][-1] > 0.2
    assert budget["maxU"].max() < 6


@pytest.mark.parametrize(
    "lid",
    [
        "type translatingWallVelocity; U (2 5 0);",
        "type rotatingWallVelocity; origin (0 -1 0); axis (0 0 -3); omega #eval{ 30/pi } [rpm];",
    ],
)
def test_a_sliding_wall_gives_couette_flow(tmp_path, lid):
    case = rectangle(
        tmp_path, (1, 1), (4, 8), "1", left=ENDS, right=ENDS, top=(lid, *WALL[1:])
    ).phase("water", nu=1)
    frame = case.control(endTime=2, writeInterval=2).run().frame()
    np.testing.assert_allclose(frame.fields["U"][2, :, 0, 0], 2 * frame.centres[1], atol=1e-5)


def test_damping_decays_at_its_rate(tmp_path):
    case = rectangle(
        tmp_path, (1, 1), (4, 4), "1", left=ENDS, right=ENDS, top=SLIP, bottom=SLIP
    ).control(endTime=1)
    case.append(
        "constant/fvModels",
        "d { type isotropicDamping; origin (0 0.5 0); direction (0 2 0); scale { type linearRamp; duration 0.5; } value (1 0 0); lambda 2; }",
    )
    frame = case.run().frame()
    np.testing.assert_allclose(
        frame.fields["U"][1, :, 0, 0], 1 - np.exp(-np.array([0, 0, 0.5, 1.5])), atol=1e-3
    )


def test_what_cannot_be_delivered_is_refused(tmp_path):
    assert_refused(
        duct(tmp_path, "type variableHeightFlowRateInletVelocity; flowRate 1;", LEVEL),
        "'left' is dry",
    )
    assert_refused(duct(tmp_path, "type codedFixedValue; code #{ x #};"), "exprFixedValue")
