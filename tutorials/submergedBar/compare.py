"""Waves over a bar, against the gauges of Beji and Battjes (1993) and Green's law of shoaling."""

import numpy as np

from spindrift import analysis, figures
from spindrift.study import Study

PERIOD, HEIGHT = 2.02, 0.02
FREQUENCY = 2 * np.pi / PERIOD
PLACES = (10.5, 12.5, 13.5, 14.5, 15.7, 17.3, 19, 21)


def group_speed(depth: float) -> float:
    k = analysis.wavenumber(FREQUENCY, depth)
    return float(FREQUENCY / k * (0.5 + k * depth / np.sinh(2 * k * depth)))


def compare(study: Study) -> None:
    case = study.variant("bar")
    if study.quick:
        case.grid(columns=240, rows=20).control(endTime=16, maxDeltaT=0.02)
    rows = case.run(study.ranks).table("gauges", "height.dat")
    times, levels = rows[:, 0], rows[:, 2::2]
    late = times > times[-1] - 2 * PERIOD
    first = analysis.harmonic(times[late], levels[late, 0], FREQUENCY)
    shoaled = HEIGHT * np.sqrt(group_speed(0.4) / group_speed(0.175))
    study.near("first harmonic's height on the slope, m", 2 * abs(first), shoaled, 0.1)
    figure, axes = figures.panels(2, 4, (4.2, 1.7))
    measured = study.published("beji_battjes_bar_gauges.csv")
    misfits = []
    for gauge, (plot, x) in enumerate(zip(axes, PLACES, strict=True)):
        plot.plot(times[late], 100 * levels[late, gauge], label=None if gauge else "Spindrift")
        plot.set(title=f"level in cm at x = {x}", xlim=(times[-1] - 2 * PERIOD, times[-1]))
        if measured is not None:
            # The gauges share a clock with an unknown zero, which the first one sets.
            clock = measured[measured[:, 1] == PLACES[0]]
            theirs = analysis.harmonic(clock[:, 2], clock[:, 3], FREQUENCY)
            when, level = measured[measured[:, 1] == x, 2:].T
            when = when + np.angle(first / theirs) / FREQUENCY
            when = times[-1] - (times[-1] - when) % (2 * PERIOD)
            plot.plot(when, level, "k.", markersize=3, label=None if gauge else "measured")
            error = 100 * np.interp(when, times, levels[:, gauge]) - level
            misfits.append(f"{100 * np.sqrt(np.mean(error**2)) / np.ptp(level):.0f}")
    if misfits:
        study.note("rms difference from each gauge, % of its height", ", ".join(misfits))
    study.present(case)
    study.save(figure)
