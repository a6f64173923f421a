"""The wave force on a vertical cylinder against linear diffraction (MacCamy and Fuchs 1954)."""

import numpy as np
from scipy.special import h1vp

from spindrift import analysis, figures
from spindrift.study import Study

PERIOD, DEPTH, RADIUS = 1.4, 0.4, 0.1


def compare(study: Study) -> None:
    case = study.variant("pile").control(purgeWrite=1)
    if study.quick:
        case.control(endTime=4 * PERIOD).grid(
            blocks="(hex (0 1 2 3 4 5 6 7) (67 15 11) simpleGrading ($alongX $alongY $alongZ))"
        )
    study.run({0: case})
    frequency = 2 * np.pi / PERIOD
    k = analysis.wavenumber(frequency, DEPTH)
    gauge, load = case.table("gauges", "height.dat"), case.table("load", "force.dat")
    times, force = load[:, 0], 2 * load[:, 1]
    last = times > times[-1] - 2 * PERIOD
    amplitude = abs(analysis.harmonic(times[last], gauge[last, 2], frequency))
    theory = 4 * 1000 * 9.81 * amplitude * np.tanh(k * DEPTH) / (k**2 * abs(h1vp(1, k * RADIUS)))
    study.near(
        "amplitude of the force, N",
        abs(analysis.harmonic(times[last], force[last], frequency)),
        theory,
        0.1,
    )
    figure, (axes,) = figures.panels(1, 1, (7, 2.8))
    axes.plot(times, force, label="Spindrift")
    axes.hlines([-theory, theory], 0, times[-1], "k", ":", label="MacCamy and Fuchs")
    axes.set(title="force along the flume, N", xlabel="time")
    study.save(figure)
