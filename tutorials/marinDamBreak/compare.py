"""Gauges and pressures against MARIN's measurements (Kleefsman and others 2005)."""

import numpy as np

from spindrift import analysis, figures
from spindrift.study import Study

# When the measured pressure at P1 first passes 2 kPa.
MEASURED_IMPACT = 0.395


def compare(study: Study) -> None:
    case = study.variant("tank").control(purgeWrite=1)
    if study.quick:
        case.control(endTime=0.6).grid(
            blocks="(hex (0 1 2 3 4 5 6 7) (60 15 20) simpleGrading ($alongX $alongY $alongZ))"
        )
    study.run({0: case})
    heights, pressures = case.table("gauges", "height.dat"), case.table("sensors", "p")
    impact = pressures[np.argmax(pressures[:, 1] > 2000), 0]
    study.near("time of impact at P1, s", impact, MEASURED_IMPACT, 0.05 / MEASURED_IMPACT)
    study.note("peak pressure at P1, kPa", pressures[:, 1].max() / 1000)
    study.at_most("drift of the water's volume", analysis.volume_drift(case.budget), 1e-7)

    figure, axes = figures.panels(4, 2, (3, 2.5))
    series = [(f"H{i}, m", heights[:, [0, 2 * i - 1]], "heights", i) for i in (1, 2, 3, 4)]
    series += [(f"P{i}, Pa", pressures[:, [0, i]], "pressures", i) for i in (1, 3, 5, 7)]
    for plot, (title, rows, file, column) in zip(axes, series, strict=True):
        plot.plot(*rows.T, linewidth=1, label="Spindrift")
        if (measured := study.published(f"marin_{file}.csv")) is not None:
            plot.plot(measured[:, 0], measured[:, column], "k", linewidth=0.6, label="MARIN")
        plot.set(title=title, xlabel="time, s", xlim=(0, rows[-1, 0]))
    study.save(figure)
    study.save(figures.frames_figure([case.frame(time) for time in (0.4, 0.6, 1)]), "Surface")
