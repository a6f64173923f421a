"""A plate's friction, the false drag, and the loads on an edge and a thin foil, among cut cells."""

import sys
from pathlib import Path

import numpy as np

from spindrift.study import Study

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cases"))

import wall_cases

# The offset in a cell, and the tilt in degrees.
PLACES = [
    (0, 0),
    (0.2, 0),
    (0.4, 0),
    (0.6, 0),
    (0.8, 0),
    (0.95, 0),
    (0.37, 1),
    (0.37, 3),
    (0.37, 10),
    (0.37, 14),
    (0.37, 20),
    (0.37, 30),
]
SHIFTS = (0.2, 0.5, 0.8, 0.98)


def compare(study: Study) -> None:
    runs = study.output / "runs"
    for name, nut in (("smooth", wall_cases.SMOOTH), ("rough", wall_cases.ROUGH)):
        shares = np.array([wall_cases.plate_friction(runs / name, *at, nut) for at in PLACES])
        if name == "smooth":
            study.near("smooth plate: friction over the ITTC line's", shares.mean(), 1, 0.05)
        else:
            study.note("plate with Ks = 0.1 mm: the same", shares.mean())
        for steepest in (10, 30):
            some = shares[[tilt <= steepest for _, tilt in PLACES]]
            study.at_most(
                f"{name} plate: range over six places in a cell and tilts to {steepest}°, %",
                100 * np.ptp(some) / some.mean(),
                3,
            )
    for name in ("fixed", "towed"):
        drags = wall_cases.false_drag(runs / name, name == "towed")
        study.note(
            f"{name} cylinder: drag coefficient by its load, by the fluid's momentum",
            ", ".join(f"{drag:.3f}" for drag in drags),
        )
    for name, load in (("step", wall_cases.bore_on_step), ("block", wall_cases.bore_on_block)):
        errors = 100 * np.array(wall_cases.edge_errors(runs / name, SHIFTS, load))
        study.note(
            f"{name}: error of the load at shifts of {', '.join(map(str, SHIFTS))} cells, %",
            ", ".join(f"{error:.1f}" for error in errors),
        )
        study.at_most(f"{name}: the largest, %", np.abs(errors).max(), 5)
    pairs = [(i, j) for i in (0, 0.3, 0.7, 0.98) for j in (0.02, 0.5, 0.8, 0.98)]
    errors = 100 * np.abs(wall_cases.pier_errors(runs / "pier", pairs))
    study.note("pier: median error of the drag in 16 places, %", float(np.median(errors)))
    study.at_most("pier: the largest, %", errors.max(), 5)
    for steps in (200, 800):
        jolt = wall_cases.foil_jolt(runs / "foil", 1 / steps)
        study.at_most(f"foil, {steps} steps a period: jolt, % of its lift", 100 * jolt, 4)
        jolt = wall_cases.foil_jolt(runs / "foil", 1 / steps, 0.15)
        study.note("the same when it is tilted by 0.15 rad", 100 * jolt)
