"""Energy stays bounded and momentum is kept as the density ratio grows."""

import numpy as np

from spindrift import analysis, figures
from spindrift.cases import Case
from spindrift.study import Study

RATIOS = (1e3, 1e4, 1e6)


def break_waves(study: Study, wave: Case) -> None:
    cases = {
        r: wave.copy(study.output / "runs" / f"wave{r:.0e}")
        .grid(cells=16 if study.quick else 32)
        .phase("air", rho=1 / r)
        for r in RATIOS
    }
    for ratio, case in study.run(cases).items():
        budget = case.budget
        study.at_most(
            f"wave, ratio {ratio:.0e}: largest gain of energy, over the wave's own",
            (budget["energy"].max() - budget["energy"][0]) / 0.01,
            0.01,
        )
        study.at_most(
            f"wave, ratio {ratio:.0e}: horizontal momentum",
            analysis.drift(budget["momentumX"]),
            1e-9,
        )


def compare(study: Study) -> None:
    cells = study.resolutions([32], [64])[-1]
    cases = study.run(
        {
            f"ratio {r:.0e}": study.variant(r).grid(cells=cells).phase("air", rho=1 / r)
            for r in RATIOS
        }
    )
    wave = Case(study.tutorial.resolve().parent / "waveBreaker")
    if wave.path.is_dir():
        break_waves(study, wave)
    budgets = {name: case.budget for name, case in cases.items()}
    for name, budget in budgets.items():
        energy = budget["kineticEnergy"] / budget["kineticEnergy"][0]
        study.at_most(
            f"{name}: largest gain of energy, over its first value", energy.max() - 1, 1e-6
        )
        study.at_most(
            f"{name}: drift of momentum, over its first value",
            max(analysis.drift(budget[key] / budget[key][0]) for key in ("momentumX", "momentumY")),
            1e-8,
        )
    figure, axes = figures.panels(3)
    frame = cases["ratio 1e+06"].frame(0.75)
    figures.draw_section(axes[0], frame, figures.vorticity(frame), 30)
    axes[0].set_title("vorticity at a ratio of 1e6")
    figures.draw_histories(
        axes[1],
        budgets,
        "share of the energy lost",
        lambda b: np.subtract(1, b["energy"] / b["energy"][0]),
    )
    figures.draw_histories(axes[2], budgets, "top speed", lambda b: b["maxU"])
    study.save(figure)
