"""Streams that start at once, and water that leaves at once."""

from support import (
    OPEN,
    SLIP,
    STRUCTURES,
    assert_same_budget,
    block,
    channel,
    disc,
    flat_tank,
    free,
    state,
)

OUTLET = ("type zeroGradient;", "type zeroGradient;", "type fixedValue; value uniform 0;")


def stream(path, water, structures):
    case = channel(path, 1, 18, water, top=SLIP, bottom=SLIP).append(STRUCTURES, structures)
    corners = " ".join(f"(0 0 {z}) (1 0 {z}) (1 1 {z}) (0 1 {z})" for z in (0, 1))
    case.append(
        "system/blockMeshDict",
        f"vertices ({corners}); blocks (hex (0 1 2 3 4 5 6 7) (18 18 1));",
    )
    return case.set("0.orig/U", internalField="uniform (1 0 0)").control(endTime=0.05)


def test_a_wall_may_lie_in_the_last_row_of_a_rank(tmp_path):
    def past_a_pile(name):
        case = stream(tmp_path / name, "1", f"pile {{ {disc(0.5, 0.46, 0.2)} }}")
        return case.append("system/decomposeParDict", "coeffs { n (1 3 1); }").pressure(
            tolerance=1e-12
        )

    assert_same_budget(past_a_pile("three").run(3), past_a_pile("one").run(), 1e-8)


def test_a_sudden_start_leaves_no_jet_in_a_sliver(tmp_path):
    """The block is 0.002 of a cell inside the lines of the grid, over a film of air."""
    low, high = 6.002 / 18, 11.998 / 18
    rock = f"rock {{ type box; min ({low} {low} -1); max ({high} {high} 2); }}"
    case = stream(tmp_path, "max(min(0.4 - x, 0.9 - y), 0.33 - y)", rock).run()
    assert case.budget["maxU"].max() < 6


def test_very_thin_air_is_not_stirred_by_the_pressure_that_water_has_left(tmp_path):
    def drained(name, **pressure):
        case = flat_tank(tmp_path / name, (1, 1), (20, 20), "0.52 - y", "", right=OUTLET, top=OPEN)
        (case.path / "system/fvSolution").write_text("")
        case.phase("air", rho=0.01).pressure(**pressure)
        return case.control(endTime=0.1, maxDeltaT=0.02, deltaT=0.02, maxCo=2, maxAlphaCo=2).run()

    exact = drained("exact", interimReduction=0).budget["maxU"].max()
    assert drained("usual").budget["maxU"].max() < 1.5 * exact


def test_a_box_far_lighter_than_the_water_that_passes_it_rides_a_slosh(tmp_path):
    raft = f"raft {{ {block(0.5, 0.66, 0.13, 0.08)} }}"
    case = flat_tank(tmp_path, (1.5, 1), (36, 24), "0.5 + 0.1*cos(pi*x/1.5) - y", raft, top=OPEN)
    mass = 0.002 * 1000 * 0.26 * 0.16
    free(case, "raft", mass, (0.5, 0.66, 0.5), 0.008 * mass)
    case.control(endTime=1.8, maxDeltaT=0.03, maxCo=1, maxAlphaCo=1).run()
    # A free fall through the whole slosh would give 2 m/s.
    assert abs(state(case)[:, 10:13]).max() < 2
