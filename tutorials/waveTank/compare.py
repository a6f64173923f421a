"""The height of a wave five lengths from its maker, what the beach reflects, and the mean level."""

import numpy as np

from spindrift import analysis, figures
from spindrift.study import Study

HEIGHT, PERIOD, DEPTH = 0.05, 1.4, 0.4
PLACES = np.array([12, 12.3, 12.6, 12.9])


def compare(study: Study) -> None:
    case = study.variant("StokesII").control(
        endTime=(16 if study.quick else 30) * PERIOD, purgeWrite=1
    )
    study.run({0: case})
    frequency = 2 * np.pi / PERIOD
    rows = case.table("gauges", "height.dat")
    last = rows[rows[:, 0] > rows[-1, 0] - 3 * PERIOD]
    # The gauges separate the wave that arrives from the one that returns (Goda and Suzuki 1976).
    phases = np.exp(1j * analysis.wavenumber(frequency, DEPTH) * np.outer(PLACES, [1, -1]))
    amplitudes = [analysis.harmonic(last[:, 0], gauge, frequency) for gauge in last[:, 4::2].T]
    incident, reflected = np.abs(np.linalg.lstsq(phases, amplitudes, rcond=None)[0])
    study.near(
        "height after five wavelengths, m", np.ptp(last[:, 4::2], axis=0).mean(), HEIGHT, 0.03
    )
    study.at_most("reflection, %", 100 * reflected / incident, 5)
    budget = case.budget
    level = DEPTH * (budget["waterVolume"] / budget["waterVolume"][0] - 1)
    periods = (budget["Time"][:-1] / PERIOD).astype(int)
    means = np.bincount(periods, level[:-1] * budget["deltaT"][1:]) / PERIOD
    study.at_most(
        f"largest shift of the mean level in {len(means)} periods, % of the height",
        100 * np.abs(means).max() / HEIGHT,
        2,
    )

    figure, axes = figures.panels(1, 3, (10, 1.9))
    figures.draw_frame(axes[0], case.frame())
    axes[0].set_ylim(0.3, 0.5)
    axes[1].plot(rows[:, 0], rows[:, 4], linewidth=1)
    axes[1].set(title="elevation five wavelengths down the flume", xlabel="time")
    axes[2].plot(means)
    axes[2].set(title="mean level", xlabel="period")
    study.save(figure)
