"""OpenFOAM's examples with sloping, round and refining meshes beside interFoam until they break."""

import shutil
import subprocess
import time
from dataclasses import dataclass

import numpy as np

from spindrift import analysis, figures, openfoam, results
from spindrift.cases import Case
from spindrift.results import Array, Frame
from spindrift.study import Study


@dataclass
class Example:
    end: float
    longest_step: float  # interFoam's own steps damp the sloshing
    meshing: list[str]
    is_meshed_for_us: bool = False
    frames: int = 3  # which must include a peak of the sloshing


EXAMPLES = {
    "sloshingTank2D": Example(4.5, 0.01, ["blockMesh"]),
    "sloshingTank3D": Example(3, 0.01, ["blockMesh"], frames=6),
    "sloshingCylinder": Example(0.03, 1, ["blockMesh", "snappyHexMesh -overwrite"]),
    "damBreakWithObstacle": Example(
        0.15, 1, ["blockMesh", "topoSet", "subsetMesh -overwrite c0 -patch walls"], True
    ),
}


def prepared(study: Study, name: str, solver: str) -> Case:
    case = openfoam.example(name, study.output / "runs" / name / solver)
    example = EXAMPLES[name]
    if (case.path / "system/blockMeshDict.m4").exists():
        openfoam.call(case, "m4", "system/blockMeshDict.m4")
        (case.path / "log.m4").rename(case.path / "system/blockMeshDict")
    for step in example.meshing if solver == "interFoam" or example.is_meshed_for_us else []:
        openfoam.call(case, *step.split())
    case.append("system/controlDict", "#remove functions")
    return case.control(
        endTime=example.end,
        maxDeltaT=example.longest_step,
        writeInterval=example.end / example.frames,
        writeControl="adjustableRunTime",
    )


def frames_of_interfoam(case: Case) -> list[Frame]:
    """Each result, as Spindrift maps it onto its grid in the tank's axes."""
    for file in ("system/setFieldsDict", "constant/dynamicMeshDict"):
        (case.path / file).unlink()
    shutil.rmtree(case.path / "0.orig", ignore_errors=True)
    return [
        openfoam.resume_from_interfoam(case, folder.name, case.path.parent / "read").frame()
        for folder in results.time_folders(case.path)
    ]


def shifts(frames: list[Frame]) -> Array:
    """Of the water's centre, from where each solver started it."""
    centres = np.array([frame.centre_of_water for frame in frames])
    moved: Array = centres - centres[0]
    return moved


def section(frame: Frame) -> Frame:
    """Through the middle of a 3D tank, across x."""
    i = frame.alpha.shape[0] // 2
    nodes = [frame.nodes[0][i : i + 2], *frame.nodes[1:]]
    return Frame(
        frame.time, nodes, {name: values[i : i + 1] for name, values in frame.fields.items()}
    )


def compare(study: Study) -> None:
    if not openfoam.EXAMPLES.exists():
        study.note("not run", "Debian's openfoam and openfoam-examples are not installed")
        return
    figure, axes = figures.panels(len(EXAMPLES), 2, (2.8, 2.4))
    for column, name in enumerate(EXAMPLES):
        ours, theirs = (prepared(study, name, solver) for solver in ("spindrift", "interFoam"))
        start = time.monotonic()
        ours.run()
        seconds = time.monotonic() - start
        openfoam.restore_first_fields(theirs)
        openfoam.call(theirs, "setFields")
        our_frames = [results.read_frame(*frame) for frame in results.list_frames(ours.path)]
        figures.draw_frame(axes[column], section(our_frames[-1]), title=name)
        try:
            their_seconds = openfoam.call(theirs, "interFoam")
        except subprocess.CalledProcessError:
            study.note(f"{name}: against interFoam", "not compared: interFoam diverges")
            study.at_most(f"{name}: drift of the volume", analysis.volume_drift(ours.budget), 1e-7)
            axes[len(EXAMPLES) + column].set_axis_off()
            continue
        their_frames = frames_of_interfoam(theirs)
        apart = np.linalg.norm(shifts(our_frames) - shifts(their_frames), axis=1).max()
        study.at_most(
            f"{name} to t = {EXAMPLES[name].end}: centre from interFoam's, % of its travel",
            100 * apart / np.linalg.norm(shifts(their_frames), axis=1).max(),
            10,
        )
        study.note(
            f"{name}: seconds of Spindrift, interFoam", f"{seconds:.1f}, {their_seconds:.1f}"
        )
        figures.draw_frame(
            axes[len(EXAMPLES) + column], section(their_frames[-1]), title="interFoam"
        )
    study.save(figure)
