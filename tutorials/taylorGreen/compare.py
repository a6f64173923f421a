"""The order in space of a viscous vortex, on uniform and on graded grids."""

import numpy as np

from spindrift import figures
from spindrift.results import Frame
from spindrift.study import Study

NU = 0.01


def error_of(frame: Frame) -> float:
    x, y = np.meshgrid(*(np.pi * centres for centres in frame.centres[:2]), indexing="ij")
    exact = np.stack([np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)], axis=-1) * np.exp(
        -2 * np.pi**2 * NU * frame.time
    )
    squares = ((frame.fields["U"][:, :, 0, :2] - exact) ** 2).sum(axis=-1)
    return float(np.sqrt((squares * frame.volumes[:, :, 0]).sum()))


def compare(study: Study) -> None:
    sizes = study.resolutions([32, 64], [16, 32, 64, 128])
    figure, (axes,) = figures.panels(1, 1, (4.5, 3.2))
    for name, stretch in (("uniform", 1), ("graded 3 to 1", 3)):
        cases = study.run(
            {
                n: study.variant(f"{name} {n}")
                .grid(cells=n, stretch=stretch)
                .control(deltaT=min(0.04 / n, 4 / n**2))
                for n in sizes
            }
        )
        errors = [error_of(case.frame()) for case in cases.values()]
        study.note(f"{name}: RMS error at {sizes[-1]} cells", errors[-1])
        if len(sizes) > 1:
            study.at_least(
                f"{name}: order in space",
                np.log(errors[-2] / errors[-1]) / np.log(sizes[-1] / sizes[-2]),
                1.9,
            )
        axes.loglog(sizes, errors, "o-", label=name)
    axes.loglog(sizes, 0.5 / np.array(sizes) ** 2, "k:", label="second order")
    axes.set(title="RMS error of the velocity", xlabel="cells a side")
    study.save(figure)
