"""Friction on cut walls is second order, against the exact flow between two cylinders."""

import numpy as np

from spindrift import analysis, figures, results
from spindrift.results import Frame
from spindrift.study import Study

STRENGTH = 0.2**2 * 0.45**2 / (0.45**2 - 0.2**2)
TORQUE = -4 * np.pi * 0.1 * STRENGTH


def error_of(frame: Frame) -> float:
    """In the whole cells, whose velocities stand at their centres."""
    x, y = np.meshgrid(frame.centres[0] - 0.503, frame.centres[1] - 0.51, indexing="ij")
    turning = STRENGTH * (1 / (x**2 + y**2) - 1 / 0.45**2)
    error = frame.fields["U"][:, :, 0, :2] - np.stack([-y * turning, x * turning], -1)
    return float(np.sqrt(np.mean(error[frame.fields["openFraction"][..., 0] == 1] ** 2)))


def compare(study: Study) -> None:
    cases = study.run(
        {n: study.variant(n).grid(cells=n) for n in study.resolutions([32, 64], [16, 32, 64, 128])}
    )
    errors = [error_of(case.frame()) for case in cases.values()]
    finest = cases[max(cases)]
    study.note(
        f"rms error at {', '.join(map(str, cases))} cells",
        ", ".join(f"{error:.2g}" for error in errors),
    )
    study.at_least("order between the last two", analysis.order(*errors[-2:]), 1.8)
    study.near(
        "torque on the inner cylinder", finest.table("load", "moment.dat")[-1, 3], TORQUE, 0.01
    )
    walls = results.read_walls(finest.path)
    shear = np.linalg.norm(walls["shear"][walls["patch"] == walls["patch"].min()], axis=1)
    study.near(
        "its median shear in the output",
        float(np.median(shear)),
        -TORQUE / (2 * np.pi * 0.2**2),
        0.1,
    )
    figure, axes = figures.panels(2, 1, (3.6, 3))
    frame = finest.frame()
    figures.draw_section(axes[0], frame, np.linalg.norm(frame.fields["U"], axis=-1), 0.2)
    axes[0].set(title="speed")
    axes[1].loglog(list(cases), errors, "o-")
    axes[1].set(title="rms error", xlabel="cells a side")
    study.present(finest)
    study.save(figure)
