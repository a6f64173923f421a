"""Small cut cells lose no water and no dye, keep both in bounds, and add no energy."""

import numpy as np

from spindrift import analysis, figures
from spindrift.study import Study


def compare(study: Study) -> None:
    case = study.variant("ramp").grid(cells=study.resolutions([32], [96])[-1]).run(study.ranks)
    budget = case.budget
    frames = [case.frame(time) for time in (0, 0.25, 0.5, 1, 2)]
    study.at_most("drift of the water's volume", analysis.volume_drift(budget), 1e-7)
    study.at_most("alpha beyond 0 and 1", analysis.beyond_bounds(budget), 1e-7)
    rise = analysis.largest_rise(budget["energy"]) / budget["kineticEnergy"].max()
    study.at_most("largest rise of energy, % of the kinetic peak", 100 * rise, 0.1)
    masses = [f.fields["dye"] * (1 + 999 * f.alpha) * f.fields["openFraction"] for f in frames]
    dye = np.sum(masses, axis=(1, 2, 3))
    study.at_most("drift of the dye's mass", analysis.drift(dye) / dye[0], 1e-6)
    study.at_most(
        "dye beyond 0 and 1", max(np.abs(f.fields["dye"] - 0.5).max() - 0.5 for f in frames), 1e-9
    )
    study.present(case)
    study.save(figures.frames_figure(frames[1:], columns=2))
