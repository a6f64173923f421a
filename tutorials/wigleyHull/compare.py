"""The Wigley hull's waves and their drag, against the tests of Kajitani and others (1983)."""

import numpy as np
from scipy.optimize import curve_fit

from spindrift import figures
from spindrift.results import Array, Frame
from spindrift.study import Study

LENGTH, SPEED, FROUDE = 2.5, 1.565, 0.316
WETTED_AREA = 0.1488 * LENGTH**2
MEASURED = 1.525e-3  # at the University of Tokyo, with the hull held
DISPLACEMENT = 4 / 9 * LENGTH**3 / 160


def levels(frame: Frame) -> Array:
    """From the depth of air, as the hull stands in the water."""
    air = (1 - frame.alpha) * (frame.fields["solid"] == 0)
    heights: Array = frame.nodes[2][-1] - air @ np.diff(frame.nodes[2])
    return heights


def settled(times: Array, values: Array) -> float:
    """The sudden start leaves a swing that dies as 1 / t, with a period near 8 pi U / g."""

    def model(t: Array, mean: float, a: float, b: float, frequency: float) -> Array:
        swing: Array = (a * np.cos(frequency * t) + b * np.sin(frequency * t)) / t
        return mean + swing

    late = times > 2
    guess = [values[late].mean(), values[late].std(), 0, 9.81 / (4 * SPEED)]
    return float(curve_fit(model, times[late], values[late], guess)[0][0])


def compare(study: Study) -> None:
    cells = study.resolutions([25], [100])[-1]
    case = study.variant(cells).grid(cells=cells)
    case.control(endTime=2 if study.quick else 8).run(study.ranks)
    times, drag, _, lift = case.table("load", "force.dat")[:, :4].T
    resistance = 2 * drag / (1000 * SPEED**2 * WETTED_AREA / 2)
    frame = case.frame()
    taken = (
        2 * ((1 - frame.fields["openFraction"]) * frame.volumes)[..., frame.centres[2] < 0].sum()
    )
    study.near("displacement, m3", taken, DISPLACEMENT, 0.02)
    if not study.quick:
        mean = settled(times, resistance)
        study.note("mean resistance from t = 4 on", resistance[times > 4].mean())
        study.near(f"wave resistance, {cells} cells along the hull", mean, MEASURED, 0.2)
    study.note("lift over the buoyancy at rest", 2 * lift[-1] / (1000 * 9.81 * DISPLACEMENT))

    figure, axes = figures.panels(3, 1, (4, 2.8))
    x = frame.centres[0]
    beside = np.argmax(frame.fields["openFraction"][..., -1] > 0.3, axis=1)
    profile = 2 * 9.81 * levels(frame)[np.arange(len(x)), beside] / SPEED**2
    axes[0].plot(x / LENGTH, profile, label="Spindrift")
    if (measured := study.published("wigley_wave_profile.csv")) is not None:
        places, heights = measured[measured[:, 0] == FROUDE, 1:].T
        axes[0].plot(places, heights, "k.", label="measured")
        error = np.interp(places, x / LENGTH, profile) - heights
        study.note(
            "profile: rms difference, % of its range",
            100 * np.sqrt(np.mean(error**2)) / np.ptp(heights),
        )
    axes[0].set(title="2 g level / U2 along the hull", xlabel="x / L", xlim=(-0.6, 0.6))
    waves = np.where(frame.fields["solid"][..., -1] > 0, np.nan, levels(frame))
    axes[1].pcolormesh(*frame.nodes[:2], waves.T, cmap="RdBu_r", vmin=-0.02, vmax=0.02)
    axes[1].set(title="level", xlim=(-1.6, 3), ylim=(0, 2.2), aspect="equal")
    axes[2].plot(times, 1e3 * resistance)
    axes[2].axhline(1e3 * MEASURED, color="k", linestyle=":", label="measured")
    axes[2].set(title="1000 Cw", xlabel="time", ylim=(0, 3))
    study.present(case)
    study.save(figure)
