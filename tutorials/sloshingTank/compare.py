"""The first resonance against linear theory, and the tilt under a steady acceleration."""

import numpy as np

from spindrift import analysis, figures
from spindrift.study import Study

GRAVITY, DEPTH, SHAKING, ACCELERATION = 9.81, 0.4, 5, 1.5
RESONANCE = float(np.sqrt(GRAVITY * np.pi * np.tanh(np.pi * DEPTH)))


def compare(study: Study) -> None:
    cells = study.resolutions([32], [64])[-1]
    shaken = study.variant("shaken").grid(cells=cells)
    # Viscosity lets the water of the second tank settle.
    pushed = (
        study.variant("pushed")
        .grid(cells=32)
        .control(endTime=8)
        .phase("water", nu=0.05)
        .phase("air", nu=0.05)
    )
    pushed.set(
        "constant/dynamicMeshDict",
        solidBodyMotionFunction="tabulated6DoFMotion",
        CofG="(0 0 0)",
        timeDataFileName='"<constant>/path.dat"',
    )
    pushed.append(
        "constant/path.dat",
        "("
        + " ".join(f"({t} (({ACCELERATION * t * t / 2} 0 0) (0 0 0)))" for t in range(-1, 10))
        + ")",
    )
    study.run({0: shaken, 1: pushed})

    # The surface swings at the shaking's frequency and at its own; the latter is the one to find.
    rows = shaken.table("gauges", "height.dat")
    times, slope = rows[:, 0], rows[:, 3] - rows[:, 1]

    def misfit(frequency: float) -> float:
        basis = [
            np.sin(w * times + phase) for w in (SHAKING, frequency) for phase in (0, np.pi / 2)
        ]
        return float(np.linalg.lstsq(np.transpose(basis), slope, rcond=None)[1][0])

    study.near(
        "first resonance, rad/s", min(np.linspace(5.01, 6, 2000), key=misfit), RESONANCE, 0.01
    )
    settled = pushed.table("gauges", "height.dat")[-1]
    study.near(
        "tilt under steady acceleration",
        (settled[1] - settled[3]) / 0.9,
        ACCELERATION / GRAVITY,
        0.01,
    )
    study.note("drift of the water's volume", analysis.volume_drift(shaken.budget))
    figure, axes = figures.panels(2, 1, (4.6, 3))
    axes[0].plot(times, rows[:, 4], linewidth=1)
    axes[0].set(title="elevation near the wall of the shaken tank", xlabel="time")
    figures.draw_frame(axes[1], pushed.frame(), title="under steady acceleration")
    study.save(figure)
