"""A few seeds of the soak, and that its invariants can fail. test/Allsoak runs hundreds."""

from copy import deepcopy
from dataclasses import replace

import pytest

from soak import invariants, runner
from soak.invariants import History
from soak.recipe import Recipe, Solid, describe, draw, features
from soak.writer import write_case

SEEDS = (5, 7, 8, 13, 19, 26, 33, 48)
BALL = Solid("round", x=0.4, y=0.55, size=0.15, density=0.5)
POND = Recipe(bays=1, rows=20, level=0.5, solids=(BALL,), has_dye=True)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_case_keeps_its_invariants(tmp_path, seed):
    assert not dict(runner.faults(draw(seed), tmp_path)), describe(draw(seed))


def test_those_seeds_have_every_feature():
    def used(seeds):
        return {name for seed in seeds for name in features(draw(seed))}

    assert used(SEEDS) == used(range(300))


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    run = History.of(POND, write_case(POND, tmp_path_factory.mktemp("pond")).run())
    assert not invariants.broken_invariants(POND, run)
    return run


@pytest.mark.parametrize(
    ("fault", "values", "change"),
    [
        ("finite", lambda run: run.budget["momentumX"], float("nan")),
        ("fraction", lambda run: run.budget["alphaMax"], 1e-4),
        ("water", lambda run: run.budget["waterIn"], 1e-4),
        ("energy", lambda run: run.states["body0"][:, 11], 1),
        ("speed", lambda run: run.budget["maxU"], 200),
        ("pressure", lambda run: run.pressures[:, 2], 2e6),
        ("dye", lambda run: run.dye[:, 1], 0.1),
        ("dye", lambda run: run.dye[:, 2], -0.1),
        ("containment", lambda run: run.states["body0"][:, 5], -0.5),
    ],
)
def test_a_spoilt_history_breaks_its_invariant(sound, fault, values, change):
    run = deepcopy(sound)
    values(run)[-1] += change
    assert set(invariants.broken_invariants(POND, run)) == {fault}


def test_a_stir_a_short_step_and_twins_that_differ_are_noticed(sound):
    assert invariants.calm(replace(POND, solids=()), sound)
    other = deepcopy(sound)
    other.budget["deltaT"][5] /= 100
    other.budget["kineticEnergy"] *= 1.05
    assert invariants.step(POND, other)
    assert invariants.difference_at_the_end(sound, other)
    assert invariants.difference_at_the_start(POND, sound, other)


def test_shrinking_keeps_only_what_the_fault_needs(tmp_path, monkeypatch):
    def faults(recipe, _):
        if recipe.origin and any(solid.form == "hollow" for solid in recipe.solids):
            yield "energy", ""

    monkeypatch.setattr(runner, "faults", faults)
    simplest = runner.shrink(draw(26), "energy", tmp_path)
    assert set(features(simplest)) == {"bays", "rows", "level", "origin", "solids"}
    assert [(solid.form, solid.tilt) for solid in simplest.solids] == [("hollow", 0)]


@pytest.mark.parametrize("seed", [291, 393], ids=["epsilon where water leaves", "jet from a gap"])
def test_a_fault_that_the_soak_found_stays_mended(tmp_path, seed):
    recipe = replace(draw(seed), ranks=1)
    assert not dict(runner.faults(recipe, tmp_path)), describe(recipe)
