"""Laplace's pressure jump, and the decay of the false currents round a drop."""

import numpy as np

from spindrift import figures
from spindrift.study import Study

RADIUS = 0.25


def compare(study: Study) -> None:
    case = study.run({0: study.variant("drop").grid(cells=study.resolutions([50], [50])[-1])})[0]
    frame, budget = case.frame(), case.budget
    pressure = frame.fields["p"]
    currents = budget["maxU"] * np.sqrt(2 * RADIUS)
    study.near(
        "pressure jump",
        pressure[frame.alpha > 0.999].mean() - pressure[frame.alpha < 0.001].mean(),
        1 / RADIUS,
        0.01,
    )
    study.at_most(
        "currents over the last twentieth, in sqrt(sigma / (rho D))",
        currents[-len(currents) // 20 :].max(),
        1e-6,
    )
    figure, axes = figures.panels(2)
    figures.draw_section(axes[0], frame, pressure, 1 / RADIUS)
    axes[0].set_title("pressure")
    axes[1].semilogy(budget["Time"][1:], currents[1:], linewidth=0.8)
    axes[1].set(title="largest current", xlabel="time")
    study.save(figure)
