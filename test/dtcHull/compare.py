"""The DTC container ship's resistance, against the tank of el Moctar, Shigunov and Zorn (2012)."""

import gzip

import numpy as np

from spindrift import figures, openfoam
from spindrift.cases import Case
from spindrift.results import Array
from spindrift.study import Study

HULL = openfoam.EXAMPLES.parent / "resources/geometry/DTC-scaled.stl.gz"
SPEED = 1.668
MEASURED, ITTC_FRICTION = 31.83, 26.4  # newtons, for the whole model

# The sudden start leaves a swing of this period. The mean is over the last two of three.
PERIOD = 8 * np.pi * SPEED / 9.81


def towed(study: Study, name: str, cells: int) -> Case:
    case = study.variant(f"{name} {cells}").grid(cells=cells)
    (case.path / "constant/triSurface").mkdir()
    (case.path / "constant/triSurface" / HULL.stem).write_bytes(gzip.decompress(HULL.read_bytes()))
    if name == "smooth":
        case.append("0.orig/nut", "boundaryField { hull { Ks uniform 0; } }")
    return case.control(endTime=3 * PERIOD, writeInterval=3 * PERIOD)


def resistance(case: Case) -> tuple[Array, Array, Array]:
    """Times, and the whole model's total and friction."""
    rows = case.table("load", "force.dat")
    return rows[:, 0], -2 * rows[:, 1], -2 * rows[:, 7]


def late_mean(times: Array, values: Array) -> float:
    return float(np.interp(np.linspace(1, 3, 2000) * PERIOD, times, values).mean())


def compare(study: Study) -> None:
    if not HULL.exists():
        study.note("not run", "FOAM_TUTORIALS does not name OpenFOAM's tutorials, with the hull")
        return
    grids = study.resolutions([40], [100, 150])
    keys = [(name, cells) for cells in grids for name in ("rough", "smooth")]
    cases = study.run({key: towed(study, *key) for key in keys})
    figure, axes = figures.panels(2, 1, (5, 3))
    for (name, cells), case in cases.items():
        times, total, friction = resistance(case)
        label = f"{name}, {case.frame().alpha.size} cells"
        for part, values, expected in (
            ("total", total, MEASURED),
            ("friction", friction, ITTC_FRICTION),
        ):
            if cells == grids[-1]:
                study.near(f"{label}: {part}, N", late_mean(times, values), expected, 0.05)
            else:
                study.note(f"{label}: {part}, N", late_mean(times, values))
        axes[0].plot(times, total, label=label)
    axes[0].axhline(MEASURED, color="k", linestyle=":", label="measured")
    axes[0].set(title="resistance, N", xlabel="time", ylim=(15, 50))
    axes[0].legend()

    frame = cases[keys[-1]].frame()
    air = ((1 - frame.alpha) * ~frame.is_solid) @ np.diff(frame.nodes[2])
    levels = np.where(frame.is_solid.any(axis=2), np.nan, frame.nodes[2][-1] - air - 0.244)
    axes[1].pcolormesh(*frame.nodes[:2], levels.T, cmap="RdBu_r", vmin=-0.02, vmax=0.02)
    axes[1].set(title="level, within 2 cm", xlim=(-3, 7), ylim=(-3, 0), aspect="equal")
    study.save(figure)
