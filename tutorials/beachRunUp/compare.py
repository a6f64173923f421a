"""The run-up of a solitary wave, against the measurements and the law of Synolakis (1987)."""

import numpy as np

from spindrift import figures, results
from spindrift.cases import Case
from spindrift.results import Array, Frame
from spindrift.study import Study

SLOPE, HEIGHT = 19.85, 0.0185
MEASURED = 0.076  # the mean of his four runs at heights of 0.018 and 0.019
LAW = 2.831 * np.sqrt(SLOPE) * HEIGHT**1.25


def surface(frame: Frame) -> tuple[Array, Array]:
    """Where the water is deeper than a film, and its level there."""
    depth = (frame.alpha * frame.fields["openFraction"])[:, 0] @ np.diff(frame.nodes[2])
    x = frame.centres[0]
    wet = depth > 1e-3
    return x[wet], (depth + np.maximum(-x / SLOPE, -1))[wet]


def run_up(case: Case) -> float:
    frames = (results.read_frame(*frame) for frame in results.list_frames(case.path))
    return float(max(surface(frame)[1][0] for frame in frames))


def compare(study: Study) -> None:
    case = study.variant("inviscid").phase("water", nu=0).phase("air", nu=0)
    case.append(
        "system/gridDict",
        "cellSize 0.4; refinement { swash { cellSize 0.1; } waves { cellSize 0.015; } }",
    ).control(endTime=60, writeInterval=2.5, maxDeltaT=0.2)
    study.near(
        "run-up without friction on a coarse grid, against his law", run_up(case.run()), LAW, 0.1
    )
    if not study.quick:
        case = study.variant("viscous").run(study.ranks)
        study.near("run-up, against his measurements", run_up(case), MEASURED, 0.1)
    figure, axes = figures.panels(2, 2, (4, 2.2))
    measured = study.published("synolakis_profiles_nonbreaking.csv")
    for plot, time in zip(axes, (30, 40, 50, 60), strict=True):
        plot.plot(*surface(case.frame(time)), label="Spindrift")
        plot.plot([-2, 1], [2 / SLOPE, -1 / SLOPE], "k", linewidth=0.8)
        if measured is not None:
            plot.plot(*measured[measured[:, 0] == time, 1:].T, "k.", markersize=2, label="measured")
        plot.set(title=f"t = {time}", xlim=(-2, 20), ylim=(-0.03, 0.1))
    study.present(case)
    study.save(figure)
