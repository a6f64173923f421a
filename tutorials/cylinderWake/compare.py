"""Drag and shedding of a cylinder, against the benchmark of Schaefer and Turek (1996)."""

import numpy as np

from spindrift import figures
from spindrift.study import Study

# The middles of their ranges.
STEADY_DRAG, PEAK_DRAG, PEAK_LIFT, STROUHAL = 5.58, 3.23, 1.0, 0.3
DIAMETER = 0.1


def compare(study: Study) -> None:
    cells = study.resolutions([12], [32])[-1]
    cases = {20: study.variant("steady").grid(cells=cells).control(endTime=6)}
    profile = cases[20].path / "0.orig/U"
    profile.write_text(profile.read_text().replace("4*1.5*", "4*0.3*"))
    if not study.quick:
        cases[100] = study.variant("shedding").grid(cells=cells)
    study.run(cases)
    figure, axes = figures.panels(1, 2, (7, 2.2))
    drag = cases[20].table("load", "force.dat")[-1, 1] / (0.2**2 * DIAMETER / 2)
    study.near(f"Re 20, {cells} cells across: drag coefficient", drag, STEADY_DRAG, 0.02)
    frame = cases[max(cases)].frame()
    figures.draw_section(axes[0], frame, figures.vorticity(frame), 0.3 * max(cases))
    axes[0].set(title=f"vorticity at Re {max(cases)}")
    if 100 in cases:
        rows = cases[100].table("load", "force.dat")
        times, drags, lifts = rows[rows[:, 0] > 6, :3].T / [[1], [DIAMETER / 2], [DIAMETER / 2]]
        rising = np.flatnonzero((lifts[:-1] < 0) & (lifts[1:] >= 0))
        period = np.ptp(times[rising]) / (len(rising) - 1)
        study.near("Re 100: largest drag coefficient", drags.max(), PEAK_DRAG, 0.02)
        study.near("Re 100: Strouhal number", DIAMETER / period, STROUHAL, 0.03)
        study.note(f"Re 100: largest lift coefficient, theirs being {PEAK_LIFT}", lifts.max())
        axes[1].plot(times, drags, label="drag")
        axes[1].plot(times, lifts, label="lift")
        axes[1].set(title="coefficients", xlabel="time")
    study.present(cases[max(cases)])
    study.save(figure)
