"""Runs a recipe and its twins, and shrinks one that has a fault."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from soak import invariants
from soak.invariants import History
from soak.recipe import Recipe, simplifications
from soak.writer import write_case
from spindrift.cases import Case, launcher
from spindrift.results import time_folders

PATIENCE = "900"  # seconds, after which a run counts as hung


def failure_of(case: Case, ranks: int = 1) -> str:
    """Runs the case. A body that touches something may end the run."""
    command = ["timeout", PATIENCE, *launcher(ranks), "spindrift", "-case", str(case.path)]
    # An mpirun removes its scratch folder as it ends, so those that run at once cannot share one.
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(
            command,
            env=os.environ | {"OMPI_MCA_orte_tmpdir_base": scratch},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
    (case.path / "log.spindrift").write_text(done.stdout + done.stderr)
    if done.returncode == 0 or "Contact is not modelled" in done.stderr:
        return ""
    return f"exit {done.returncode}: {' '.join(done.stderr.split())[:300]}"


def fault_on_resuming(recipe: Recipe, case: Case, run: History) -> str:
    saved = [folder for folder in time_folders(case.path) if (folder / "checkpoint.h5").exists()]
    if len(saved) < 2:
        return ""
    resumed = case.copy(case.path.with_name("resumed"))
    shutil.copytree(saved[-2], resumed.path / saved[-2].name)
    return failure_of(resumed) or invariants.difference_at_the_end(run, History.of(recipe, resumed))


def fault_of_twin(twin: Recipe, path: Path, ranks: int, run: History) -> str:
    case = write_case(twin, path).control(stopAt="nextWrite")
    return failure_of(case, ranks) or invariants.difference_at_the_start(
        twin, run, History.of(twin, case)
    )


def faults(recipe: Recipe, folder: Path) -> Iterator[tuple[str, str]]:
    """Each with its name, as it is found. The runs are left in `folder`."""
    case = write_case(recipe, folder / "straight")
    failure = failure_of(case)
    if failure:
        yield "run", failure
    run = History.of(recipe, case)
    if run.budget:
        yield from invariants.broken_invariants(recipe, run).items()
    if failure or not run.budget:
        return
    if fault := fault_on_resuming(recipe, case, run):
        yield "resume", fault
    if recipe.ranks > 1 and (fault := fault_of_twin(recipe, folder / "ranks", recipe.ranks, run)):
        yield "ranks", fault
    near = replace(recipe, origin=0)
    if near != recipe and (fault := fault_of_twin(near, folder / "origin", 1, run)):
        yield "origin", fault


def shrink(recipe: Recipe, fault: str, folder: Path) -> Recipe:
    """Drops features for as long as the fault stays."""
    for simpler in simplifications(recipe):
        if any(name == fault for name, _ in faults(simpler, folder)):
            return shrink(simpler, fault, folder)
    return recipe
