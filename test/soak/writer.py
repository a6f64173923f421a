"""Writes a recipe as a case."""

import math
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from soak.recipe import BREADTH, Recipe, Solid
from soak.solids import as_stl, centre_of, hull_of
from spindrift.cases import Case
from spindrift.results import Array

GRAVITY = 9.81
WATER = 1000
DYES = (2, 3)  # neither is 0, which is what a solid cell holds
SIDES = {
    "fore": "(0 4 7 3)",
    "aft": "(1 2 6 5)",
    "floor": "(0 1 5 4)",
    "lid": "(3 7 6 2)",
    "flanks": "(0 3 2 1) (4 5 6 7)",
}


@dataclass(frozen=True)
class Scales:
    """A recipe's units, in SI."""

    recipe: Recipe

    @property
    def speed(self) -> float:
        return math.sqrt(GRAVITY * self.recipe.height)

    @property
    def time(self) -> float:
        return self.recipe.height / self.speed

    @property
    def gravity(self) -> float:
        return 0 if self.recipe.is_weightless else GRAVITY

    @property
    def tension(self) -> float:
        bond = self.recipe.bond
        return WATER * GRAVITY * self.recipe.height**2 / bond if bond else 0

    def place(self, points: Array) -> Array:
        return self.recipe.height * points + self.recipe.origin * np.array([1, 0, 1])

    def mass(self, body: Solid) -> float:
        return body.density * WATER * hull_of(self.recipe, body).volume * self.recipe.height**3

    def inertia(self, body: Solid) -> float:
        return 0.5 * self.mass(body) * (body.size * self.recipe.height) ** 2


def vector(values: Iterable[float]) -> str:
    return f"({' '.join(repr(float(value)) for value in values)})"


def mesh(recipe: Recipe) -> str:
    x = recipe.length
    corners = [(*p, z) for z in (0, BREADTH) for p in ((0, 0), (x, 0), (x, 1), (0, 1))]
    kinds = dict.fromkeys(SIDES, "wall")
    if recipe.ends == "tow":
        kinds |= {"fore": "patch", "aft": "patch"}
    if recipe.ends == "cyclic":
        kinds |= {"fore": "cyclic; neighbourPatch aft", "aft": "cyclic; neighbourPatch fore"}
    kinds |= {"lid": "patch"} if recipe.is_vented else {}
    kinds |= {} if recipe.is_3d else {"flanks": "empty"}
    patches = "\n".join(
        f"{n} {{ type {kinds[n]}; faces ({faces}); }}" for n, faces in SIDES.items()
    )
    cells = " ".join(map(str, recipe.cells))
    return (
        f"vertices ({' '.join(map(vector, Scales(recipe).place(np.array(corners))))});\n"
        f"blocks (hex (0 1 2 3 4 5 6 7) ({cells}) simpleGrading {vector((*recipe.grading, 1))});\n"
        f"boundary ({patches});"
    )


def controls(recipe: Recipe) -> str:
    time = Scales(recipe).time
    interval = float(f"{(1 if recipe.is_3d else 1.5) * time:.2g}")
    functions = "extremes { type fieldMinMax; fields (p); location no; }"
    functions += "\nstate { type sixDoFRigidBodyState; }" if recipe.bodies else ""
    functions += "\ndye { type scalarTransport; field dye; }" if recipe.has_dye else ""
    return (
        f"startFrom latestTime; endTime {3 * interval:.6g}; deltaT {0.01 * time};\n"
        f"writeControl adjustableRunTime; writeInterval {interval};\n"
        f"adjustTimeStep yes; maxDeltaT {0.08 * time};\n"
        f"maxCo {recipe.courant}; maxAlphaCo {recipe.courant};\n"
        f"functions {{ {functions} }}"
    )


def fluids(recipe: Recipe) -> str:
    nu = Scales(recipe).speed * recipe.height / recipe.reynolds
    air = f"rho {WATER / recipe.density_ratio}; nu {min(10 * nu, 1e-4 * recipe.height**1.5)};"
    return (
        f"phases (water air); sigma {Scales(recipe).tension};\n"
        f"water {{ transportModel Newtonian; rho {WATER}; nu {nu}; }}\n"
        f"air {{ transportModel Newtonian; {air} }}"
    )


def field(recipe: Recipe, inside: object, wall: str, **openings: str) -> str:
    """`openings` are the conditions of fore, aft and lid, for where those are open."""
    is_open = {"fore": recipe.ends == "tow", "aft": recipe.ends == "tow", "lid": recipe.is_vented}
    conditions = {'".*"': wall} | {n: text for n, text in openings.items() if is_open[n]}
    entries = "\n".join(f"{n} {{ type {text}; }}" for n, text in conditions.items())
    return f"internalField uniform {inside};\nboundaryField {{\n{entries}\n}}"


def carried_field(recipe: Recipe, value: float, wall: str) -> str:
    inflow = f"inletOutlet; inletValue uniform {value}"
    return field(recipe, value, wall, fore=inflow, aft=inflow, lid=inflow)


def flow_fields(recipe: Recipe) -> dict[str, str]:
    speed = 0 if recipe.ends == "walls" else recipe.speed * Scales(recipe).speed
    stream = vector((speed, 0, 0))
    wetting = f"constantAlphaContactAngle; theta0 {recipe.contact_angle}"
    return {
        "U": field(
            recipe,
            stream,
            "movingWallVelocity" if recipe.sticks else "slip",
            fore=f"fixedValue; value uniform {stream}",
            aft=f"outletPhaseMeanVelocity; Umean {speed}",
            lid="pressureInletOutletVelocity",
        ),
        "alpha.water": field(
            recipe,
            0,
            "zeroGradient" if recipe.contact_angle == 90 else wetting,
            fore="fixedValue; value uniform 0",
            aft="variableHeightFlowRate; lowerBound 0; upperBound 1",
            lid="inletOutlet; inletValue uniform 0",
        ),
        "p_rgh": field(recipe, 0, "fixedFluxPressure", lid="totalPressure; p0 uniform 0"),
    } | ({"dye": carried_field(recipe, DYES[0], "zeroGradient")} if recipe.has_dye else {})


def turbulence(recipe: Recipe) -> dict[str, str]:
    if not recipe.closure:
        return {"constant/turbulenceProperties": "simulationType laminar;"}
    k = (0.02 * Scales(recipe).speed) ** 2
    omega = math.sqrt(k) / (0.03 * recipe.height)
    kind = "LES" if recipe.closure in ("Smagorinsky", "kEqn") else "RAS"
    model = f"model {recipe.closure};" + (" delta cubeRootVol;" if kind == "LES" else "")
    free = dict.fromkeys(("fore", "aft", "lid"), "calculated")
    files = {
        "constant/turbulenceProperties": f"simulationType {kind}; {kind} {{ {model} }}",
        "0.orig/nut": field(recipe, 0, "nutkWallFunction", **free),
    }
    if recipe.closure != "Smagorinsky":
        files["0.orig/k"] = carried_field(recipe, k, "kqRWallFunction")
    if "Omega" in recipe.closure:
        files["0.orig/omega"] = carried_field(recipe, omega, "omegaWallFunction")
    elif kind == "RAS":
        files["0.orig/epsilon"] = carried_field(recipe, 0.09 * k * omega, "epsilonWallFunction")
    return files


def first_fields(recipe: Recipe) -> str:
    height, level = recipe.height, recipe.level
    x, y = f"((x - ({recipe.origin}))/{height})", f"(y/{height})"
    depths = {
        "slope": f"{level} + 0.15*cos({2 * math.pi / recipe.length}*{x}) - {y}",
        "column": f"max({level - 0.25} - {y}, min(0.55 - {x}, 0.9 - {y}))",
        "blob": f"max({level} - {y}, 0.13 - hypot({x} - 0.8, {y} - 0.8))",
    }
    box = f"box (-1e6 -1e6 -1e6) (1e6 {level * height} 1e6);"
    fill = f"{{ {box} fieldValues (volScalarFieldValue alpha.water 1); }}"
    formulas = f'alpha.water "{depths[recipe.stirring]}"; ' if recipe.stirring else ""
    if recipe.has_dye:
        formulas += f'dye "sin(5*{x} + 3*{y}) > 0 ? {DYES[1]} : {DYES[0]}";'
    return f"regions (boxToCell {fill} boxToFace {fill});\nexpressions {{ {formulas} }}"


def prescribed_motion(scales: Scales, body: Solid) -> str:
    if body.drive == "spin":
        origin = vector(scales.place(centre_of(body)))
        law = f"rotatingMotion; origin {origin}; axis (0 0 1); omega {1.2 / scales.time}"
    else:
        reach = 0.08 * scales.recipe.height
        amplitude = vector((reach, 0, 0) if body.drive == "surge" else (0, reach, 0))
        law = f"oscillatingLinearMotion; amplitude {amplitude}; omega {3 / scales.time}"
    return f"solidBodyMotionFunction {law};"


def free_motion(scales: Scales, name: str, body: Solid) -> str:
    return (
        f"{name} {{ motionSolver sixDoFRigidBodyMotion; patches ({name});\n"
        f"mass {scales.mass(body)}; momentOfInertia {vector(3 * [scales.inertia(body)])};\n"
        f"centreOfMass {vector(scales.place(centre_of(body)))};\n"
        f"velocity (0 {body.launch * scales.speed} 0); }}\n"
    )


def snappy(recipe: Recipe) -> dict[str, str]:
    names = recipe.obstacles
    geometry = " ".join(f"{name}.stl {{ type triSurfaceMesh; name {name}; }}" for name in names)
    surfaces = " ".join(f"{name} {{ level (1 1); }}" for name in names)
    seed = vector(Scales(recipe).place(np.array([0.031, 0.967, 0.47 * BREADTH])))
    return {
        "system/snappyHexMeshDict": f"castellatedMesh yes; snap yes; geometry {{ {geometry} }}\n"
        f"castellatedMeshControls {{ refinementSurfaces {{ {surfaces} }} locationInMesh {seed}; }}",
        "system/gridDict": f"maxCells {round(1.5 * math.prod(recipe.cells))};",
    }


def solids(recipe: Recipe) -> dict[str, str]:
    scales = Scales(recipe)
    is_snapped = recipe.is_snapped and bool(recipe.obstacles)
    files = snappy(recipe) if is_snapped else {}
    structures = solvers = ""
    for name, solid in (recipe.obstacles | recipe.bodies).items():
        triangles = scales.place(hull_of(recipe, solid).triangles)
        files[f"constant/triSurface/{name}.stl"] = as_stl(name, triangles)
        if solid.moves or not is_snapped:
            motion = prescribed_motion(scales, solid) if solid.drive else ""
            structures += f'{name} {{ type stl; file "{name}.stl"; {motion} }}\n'
        solvers += free_motion(scales, name, solid) if solid.density else ""
    if structures:
        files["constant/structures"] = structures
    if solvers:
        files["constant/dynamicMeshDict"] = (
            f"dynamicFvMesh dynamicMotionSolverListFvMesh;\nsolvers {{ {solvers} }}"
        )
    return files


def write_case(recipe: Recipe, path: Path) -> Case:
    """In place of whatever was at `path`."""
    files = {
        "system/blockMeshDict": mesh(recipe),
        "system/controlDict": controls(recipe),
        "system/setFieldsDict": first_fields(recipe),
        "system/fvSchemes": "",
        "system/fvSolution": "",
        "constant/g": f"value (0 {-Scales(recipe).gravity} 0);",
        "constant/transportProperties": fluids(recipe),
    }
    files |= {f"0.orig/{name}": text for name, text in flow_fields(recipe).items()}
    shutil.rmtree(path, ignore_errors=True)
    for name, text in (files | turbulence(recipe) | solids(recipe)).items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_text(text + "\n")
    return Case(path)
