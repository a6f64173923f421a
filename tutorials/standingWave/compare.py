"""A small wave against linear theory, and the order of `verlet` in time."""

from itertools import pairwise

import numpy as np
from scipy.signal import argrelmax

from spindrift import analysis, figures
from spindrift.study import Study

AMPLITUDE, WAVENUMBER, RHO_AIR = 0.01, 2 * np.pi, 1e-3
FREQUENCY = float(np.sqrt(WAVENUMBER * np.tanh(WAVENUMBER / 2) * (1 - RHO_AIR) / (1 + RHO_AIR)))


def measure_orders(study: Study) -> None:
    """From runs with ever shorter steps on one grid: their differences shrink as the error does."""
    for name, nu, sigma in (
        ("inviscid", 0, 0),
        ("viscous", 0.002, 0),
        ("viscous, with surface tension", 0.002, 0.002),
    ):
        cases = {}
        for step in (0.02, 0.01, 0.005):
            case = (
                study.variant(f"{name} {step}")
                .grid(cells=32)
                .control(adjustTimeStep="no", deltaT=step, endTime=0.8, writeInterval=0.8)
            )
            # The surface stays within one row of cells, where the discrete problem is smooth.
            case.merge(
                "system/setFieldsDict",
                "expressions",
                **{"alpha.water": '"0.515 + 0.005*cos(2*pi*x) - y"'},
            )
            cases[step] = (
                case.pressure(tolerance=1e-13)
                .phase("water", nu=nu)
                .phase("air", nu=nu)
                .set("constant/transportProperties", sigma=sigma)
            )
        alphas = [case.frame().alpha for case in study.run(cases).values()]
        differences = [np.abs(coarse - fine).mean() for coarse, fine in pairwise(alphas)]
        study.at_least(f"order in time, {name}", analysis.order(*differences), 1.9)


def compare(study: Study) -> None:
    period = 2 * np.pi / FREQUENCY
    choices: dict[str, dict[str, str]] = {
        "defaults": {},
        "the paper's integrator": {"timeIntegration": "densityWeightedRK2"},
        "the paper's gravity": {"gravity": "faceAverage"},
    }
    choices["both the paper's"] = {
        "timeIntegration": "densityWeightedRK2",
        "gravity": "faceAverage",
    }
    points = " ".join(f"({(i + 0.5) / 16} 0 0.5)" for i in range(16))
    cases = {
        name: study.variant(number).schemes(**schemes)
        for number, (name, schemes) in enumerate(choices.items())
    }
    for case in cases.values():
        case.control(endTime=4.7 * period, writeInterval=4.7 * period).append(
            "system/controlDict",
            f"functions {{ gauges {{ type interfaceHeight; locations ({points}); }} }}",
        )
    study.run(cases)

    figure, axes = figures.panels(2, 1, (5, 3))
    for name, case in cases.items():
        rows = case.table("gauges", "height.dat")
        times, mode = (
            rows[:, 0],
            rows[:, 1::2] @ np.cos(WAVENUMBER * (np.arange(16) + 0.5) / 16) / 8,
        )
        kept = 100 * np.abs(mode[argrelmax(np.abs(mode), order=10)[0][-1]]) / mode[0]
        speed = case.budget["maxU"].max() / (AMPLITUDE * FREQUENCY)
        if name == "defaults":
            study.at_least("defaults: % of the amplitude kept after 4.5 periods", kept, 99)
            study.near(
                "defaults: period",
                2 * np.pi / analysis.damped_frequency(times, mode, FREQUENCY),
                period,
                0.003,
            )
            study.at_most("defaults: top speed over linear theory's", speed, 2)
        else:
            study.note(f"{name}: % kept, top speed over theory's", f"{kept:.1f}, {speed:.1f}")
        axes[0].plot(times / period, mode / AMPLITUDE, linewidth=1)
    axes[0].set(title="amplitude", xlabel="periods")
    figures.draw_histories(
        axes[1],
        {name: case.budget for name, case in cases.items()},
        "top speed",
        lambda b: b["maxU"],
    )
    study.save(figure)
    measure_orders(study)
