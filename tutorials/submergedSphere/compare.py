"""The buoyancy of a body of whole cells tends to Archimedes' value."""

import numpy as np

from spindrift import figures
from spindrift.study import Study

ARCHIMEDES = 1000 * 9.81 * 4 / 3 * np.pi * 0.23**3


def compare(study: Study) -> None:
    cases = study.run(
        {n: study.variant(n).grid(cells=n) for n in study.resolutions([8, 32], [8, 16, 32, 64, 96])}
    )
    forces = np.array([case.table("load", "force.dat")[-1, 3] for case in cases.values()])
    errors = 100 * np.abs(forces / ARCHIMEDES - 1)
    study.note(
        f"error at {', '.join(map(str, cases))} cells, %",
        ", ".join(f"{error:.2g}" for error in errors),
    )
    study.near(f"buoyancy at {max(cases)} cells, N", forces[-1], ARCHIMEDES, 0.01)
    figure, (axes,) = figures.panels(1, 1, (4.5, 3))
    axes.loglog(list(cases), errors, "o-")
    axes.set(title="error of the buoyancy, %", xlabel="cells a side")
    study.save(figure)
