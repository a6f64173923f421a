"""The buoyancy of a sphere is Archimedes' wherever it lies, and the water stays still."""

import numpy as np

from spindrift import figures
from spindrift.cases import Case
from spindrift.study import Study

WEIGHT = 9.81 * 4 / 3 * np.pi * 0.23**3
DENSITIES = {"under water": 1000, "half immersed": 1001 / 2}


def placed(case: Case, state: str, seed: int) -> Case:
    x, y, z = 0.4 + 0.1 * np.random.default_rng(seed).random(3)
    level = z if state == "half immersed" else 0.8
    case.merge("constant/structures", "ball", centre=f"({x} {y} {z})")
    case.append("system/setFieldsDict", f'expressions {{ alpha.water "{level} - z"; }}')
    return case.control(endTime=0.2, writeInterval=0.2)


def compare(study: Study) -> None:
    sizes = study.resolutions([16], [8, 16, 32, 64])
    seeds = range(2 if study.quick else 4)
    figure, (axes,) = figures.panels(1, 1, (4.5, 3))
    for state, density in DENSITIES.items():
        cases = study.run(
            {
                (n, seed): placed(study.variant(f"{state} {n} {seed}").grid(cells=n), state, seed)
                for n in sizes
                for seed in seeds
            }
        )
        forces = [
            [cases[n, seed].table("load", "force.dat")[-1, 1:4] for seed in seeds] for n in sizes
        ]
        errors = 100 * np.abs(np.array(forces) / (density * WEIGHT) - [0, 0, 1]).max(axis=(1, 2))
        study.note(
            f"{state}: largest error of the buoyancy at {', '.join(map(str, sizes))} cells, %",
            ", ".join(f"{error:.2g}" for error in errors),
        )
        study.at_most(
            f"{state}: the same from 16 cells on, %",
            errors[np.array(sizes) >= min(16, max(sizes))].max(),
            0.5,
        )
        study.at_most(
            f"{state}: top speed, m/s",
            max(case.budget["maxU"].max() for case in cases.values()),
            1e-5,
        )
        axes.loglog(sizes, errors, "o-", label=state)
    axes.set(title="error of the buoyancy, %", xlabel="cells a side")
    study.save(figure)
