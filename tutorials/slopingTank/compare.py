"""Between slopes and in a round tank, water lies still, and sloshes at its period without loss."""

import numpy as np
from scipy.special import jnp_zeros

from spindrift import analysis, figures
from spindrift.cases import Case
from spindrift.study import Study

WAVENUMBER = jnp_zeros(1, 1)[0] / 0.48
FREQUENCIES = {
    "slopes": np.sqrt(9.81 / 0.41),
    "round tank": np.sqrt(9.81 * WAVENUMBER * np.tanh(0.41 * WAVENUMBER)),
}


def round_tank(case: Case, cells: int) -> Case:
    corners = " ".join(
        f"(-0.5 -0.5 {z}) (0.5 -0.5 {z}) (0.5 0.5 {z}) (-0.5 0.5 {z})" for z in (0, 0.6)
    )
    (case.path / "system/gridDict").unlink()
    case.append(
        "system/blockMeshDict",
        f"vertices ({corners}); blocks (hex (0 1 2 3 4 5 6 7) ({cells} {cells} {3 * cells // 5}));"
        "boundary (); defaultPatch { name walls; type wall; }",
    )
    case.append("constant/structures", 'tank { type formula; inside "hypot(x, y) - 0.48"; }')
    phase = f"({WAVENUMBER}*hypot(x, y))"
    bessel = f"x*(1 - {phase}^2/8 + {phase}^4/192)"
    return case.merge(
        "system/setFieldsDict", "expressions", **{"alpha.water": f'"0.41 + 0.04*{bessel} - z"'}
    )


def compare(study: Study) -> None:
    cases = {
        "slopes": study.variant("slopes"),
        "round tank": round_tank(study.variant("round"), study.resolutions([20], [40])[-1]),
        "still": study.variant("still").append(
            "system/setFieldsDict", 'expressions { alpha.water "0.41 - z"; }'
        ),
    }
    study.run(cases)
    study.at_most(
        "still water between the slopes: top speed, m/s", cases["still"].budget["maxU"].max(), 1e-5
    )
    figure, axes = figures.panels(3, 1, (3.6, 2.6))
    figures.draw_frame(axes[0], cases["slopes"].frame(0))
    for plot, (name, frequency) in zip(axes[1:], FREQUENCIES.items(), strict=True):
        budget, period = cases[name].budget, 2 * np.pi / frequency
        times, energy = budget["Time"], budget["kineticEnergy"]
        last = (times > 3.5 * period) & (times < 4 * period)
        measured = 2 * np.pi / analysis.damped_frequency(times, budget["momentumX"], frequency)
        study.near(f"{name}: period, s", measured, period, 0.01)
        study.near(
            f"{name}: energy left after four periods",
            energy[last].max() / energy[times < period / 2].max(),
            1,
            0.1,
        )
        plot.plot(times / period, energy)
        plot.set(title=f"{name}: kinetic energy", xlabel="periods")
    study.present(cases["slopes"])
    study.save(figure)
