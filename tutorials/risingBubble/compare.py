"""The two benchmarks of Hysing and others (2009)."""

import numpy as np

from spindrift import figures
from spindrift.study import Study

# Height at t = 3 and first peak of the speed, from their code TP2D, and the share we may be off by.
PUBLISHED = {1: (1.0813, 0.2417, 0.01), 2: (1.138, 0.2524, 0.03)}


def compare(study: Study) -> None:
    cells = study.resolutions([64], [64])[-1]
    cases = {
        number: study.variant(number).grid(cells=cells)
        for number in ([1] if study.quick else PUBLISHED)
    }
    if 2 in cases:
        cases[2].phase("air", rho=1, nu=0.1).set("constant/transportProperties", sigma=1.96)
    figure, axes = figures.panels(4, 1, (2.8, 3.2))
    for number, case in study.run(cases).items():
        # In a closed box, the budget's momentum and potential energy give the bubble's motion.
        budget, lighter_by = case.budget, {1: 900, 2: 999}[number]
        missing_mass = lighter_by * (2 - budget["waterVolume"])
        heights = (2000 - budget["potentialEnergy"] / 0.98) / missing_mass
        speeds = -budget["momentumY"] / missing_mass
        height, speed, share = PUBLISHED[number]
        study.near(f"case {number}: height at t = 3", heights[-1], height, share)
        study.near(f"case {number}: peak speed", np.max(speeds[budget["Time"] < 1.2]), speed, share)
        figures.draw_frame(axes[number - 1], case.frame(), title=f"case {number} at t = 3")
        published = study.published(f"hysing_case{number}_tp2d.csv")
        for column, (plot, values) in enumerate(zip(axes[2:], (heights, speeds), strict=True), 1):
            plot.plot(budget["Time"], values, label=f"case {number}")
            if published is not None:
                plot.plot(
                    published[:, 0],
                    published[:, column],
                    "k:",
                    label="TP2D" if number == 1 else None,
                )
    axes[2].set(title="height", xlabel="time")
    axes[3].set(title="speed", xlabel="time")
    study.save(figure)
