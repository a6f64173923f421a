"""The discharge of a slot against Torricelli's, with the contraction of potential flow."""

import shutil

import numpy as np

from spindrift import analysis, figures, openfoam
from spindrift.cases import Case
from spindrift.study import Study

GRAVITY, SLOT = 9.81, 0.1

# Where the pressure is fixed in the slot's own plane, the speed there is Torricelli's but its
# direction turns, as sqrt(1 - x^2). Kirchhoff's free jet contracts further.
IN_THE_PLANE, FREE_JET = np.pi / 4, np.pi / (np.pi + 2)


def contraction(case: Case, floor: float = 0) -> float:
    """Over the second half of the run, with the head of the sinking surface's own speed."""
    budget = case.budget
    late = budget["Time"] > budget["Time"][-1] / 2
    times, out = budget["Time"][late], budget["waterOut"][late]
    discharge = (out[-1] - out[0]) / (times[-1] - times[0])
    depth = np.mean(budget["waterVolume"][0] - out) if floor == 0 else depth_above(case, floor)
    return float(discharge / (SLOT * np.sqrt(2 * GRAVITY * depth + discharge**2)))


def depth_above(case: Case, floor: float) -> float:
    frame = case.frame(0.75 * case.budget["Time"][-1])
    return float((frame.alpha * frame.volumes)[:, frame.centres[1] > floor].sum())


def refined(case: Case, cells: int) -> Case:
    return case.grid(cells=cells, beside=9 * cells, rows=10 * cells)


def with_a_free_jet(case: Case, cells: int) -> Case:
    """A plate, one cell thick, stands 0.2 above a floor that is open all over."""
    case.append(
        "constant/structures",
        f"plate {{ type box; min ({SLOT} {0.2 - SLOT / cells} -1); max (2 0.2 2); }}",
    )
    case.append("system/setFieldsDict", 'expressions { alpha.water "min(0.95 - y, y - 0.2)"; }')
    case.merge("0.orig/U", "boundaryField", plate="{ type slip; }")
    for field in ("U", "alpha.water", "p_rgh"):
        case.merge(f"0.orig/{field}", "boundaryField", floor="{ $:boundaryField.top; }")
    return case


def beside_interfoam(study: Study, resolutions: tuple[int, ...]) -> None:
    cases = {
        n: refined(study.variant(f"{n} cells"), n).control(maxDeltaT=0.004 / n) for n in resolutions
    }
    for cells, ours in study.run(cases).items():
        theirs = ours.copy(study.output / "runs/interFoam")
        openfoam.run_interfoam(theirs)
        end = openfoam.resume_from_interfoam(theirs, "1", study.output / "runs/read")
        drained = ours.budget["waterVolume"][0] - end.budget["waterVolume"][0]
        study.note(
            f"{2 * cells} cells to the slot: m3 drained in 1 s by Spindrift, interFoam",
            f"{ours.budget['waterOut'][-1]:.4f}, {drained:.4f}",
        )


def compare(study: Study) -> None:
    cells = study.resolutions([8], [8])[0]  # the discharge converges at first order
    steps = (0.008 / cells, 0.002 / cells, 0.0005 / cells)[: 2 if study.quick else 3]
    cases = {
        str(step): refined(study.variant(step), cells).control(maxDeltaT=step) for step in steps
    }
    jet = with_a_free_jet(refined(study.variant("jet"), 2 * cells), 2 * cells)
    study.run(cases | {"jet": jet})
    first = next(iter(cases.values()))
    study.present(first)

    drained = np.array([case.budget["waterOut"][-1] for case in cases.values()])
    study.at_most(
        f"change of the water drained, % when the step is {4 ** (len(steps) - 1)} times shorter",
        100 * analysis.drift(drained) / drained[0],
        3,
    )
    study.near(
        "discharge over Torricelli's, slot as a patch", contraction(first), IN_THE_PLANE, 0.05
    )
    study.near("the same, for a free jet from a plate", contraction(jet, 0.2), FREE_JET, 0.07)
    if shutil.which("interFoam") and not study.quick:
        beside_interfoam(study, (cells // 2, cells, 2 * cells))

    figure, axes = figures.panels(3, 1, (3.4, 3))
    for step, case in cases.items():
        axes[0].plot(case.budget["Time"], case.budget["waterOut"], label=f"step {step}")
    axes[0].set(title="water drained", xlabel="time")
    axes[0].legend()
    figures.draw_frame(axes[1], first.frame(), title="the slot as a patch")
    figures.draw_frame(axes[2], jet.frame(), title="a free jet")
    study.save(figure)
