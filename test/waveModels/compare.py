"""Steep, long and irregular waves in the flume of the waveTank tutorial."""

import numpy as np
from matplotlib.axes import Axes
from scipy.signal import welch

from spindrift import figures
from spindrift.cases import Case
from spindrift.results import Array
from spindrift.study import Study

REGULAR = {"StokesV": (0.1, 1.4), "cnoidal": (0.06, 3.0)}  # height and period
SEA_HEIGHT, PEAK_PERIOD = 0.04, 1.6
SETTLED = 10  # seconds, after which the sea has reached the first gauge


def flume(study: Study, model: str, height: float, period: float, end: float) -> Case:
    case = Case(study.tutorial.parents[1] / "tutorials/waveTank").copy(
        study.output / "runs" / model
    )
    case.merge(
        "constant/waveProperties", "inlet", waveModel=model, waveHeight=height, wavePeriod=period
    )
    return case.control(endTime=end, writeInterval=end)


def jonswap(frequencies: Array) -> Array:
    """The spectrum's shape (Hasselmann and others 1973), for gamma = 3.3."""
    ratio = frequencies * PEAK_PERIOD
    width = np.where(ratio <= 1, 0.07, 0.09)
    peak = 3.3 ** np.exp(-(((ratio - 1) / width) ** 2) / 2)
    shape: Array = ratio**-5 * np.exp(-1.25 / ratio**4) * peak
    return shape


def compare_sea(study: Study, rows: Array, axes: Axes) -> None:
    step = 0.02
    elevation = np.interp(np.arange(SETTLED, rows[-1, 0], step), rows[:, 0], rows[:, 2])
    study.near("JONSWAP: significant height, m", 4 * elevation.std(), SEA_HEIGHT, 0.05)
    frequencies, density = welch(elevation, 1 / step, nperseg=2048)
    band = (frequencies * PEAK_PERIOD > 0.6) & (frequencies * PEAK_PERIOD < 2.5)
    frequencies, density = frequencies[band], density[band]
    wanted = jonswap(frequencies)
    wanted *= (SEA_HEIGHT / 4) ** 2 / (wanted.sum() * (frequencies[1] - frequencies[0]))
    study.near(
        "JONSWAP: mean frequency, Hz",
        float(np.average(frequencies, weights=density)),
        float(np.average(frequencies, weights=wanted)),
        0.05,
    )
    axes.plot(frequencies, density, label="Spindrift")
    axes.plot(frequencies, wanted, "k--", label="asked for")
    axes.set(title="JONSWAP", xlabel="frequency")
    axes.legend()


def compare(study: Study) -> None:
    sea = flume(study, "JONSWAP", SEA_HEIGHT, PEAK_PERIOD, 140)
    cases = {"JONSWAP": sea.merge("constant/waveProperties", "inlet", seed=1)}
    cases |= {model: flume(study, model, *wave, 30) for model, wave in REGULAR.items()}
    study.run(cases)
    figure, axes = figures.panels(1, 3, (10, 2.4))
    for panel, (model, (height, period)) in zip(axes, REGULAR.items(), strict=False):
        rows = cases[model].table("gauges", "height.dat")
        last = rows[rows[:, 0] > rows[-1, 0] - 2 * period]
        measured = np.ptp(last[:, 4::2], axis=0).mean()
        study.near(f"{model}: height 12 m from the maker, m", measured, height, 0.05)
        panel.plot(rows[:, 0], rows[:, 4], linewidth=1)
        panel.set(title=model, xlabel="time")
    compare_sea(study, cases["JONSWAP"].table("gauges", "height.dat"), axes[2])
    study.save(figure)
