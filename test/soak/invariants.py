"""What must hold in any run. Each invariant says what is wrong, or nothing."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from soak.recipe import BREADTH, Recipe
from soak.writer import DYES, GRAVITY, WATER, Scales
from spindrift.cases import Case
from spindrift.results import Array

# Columns of a body's state.
CENTRE, VELOCITY, SPIN = slice(4, 7), slice(10, 13), slice(13, 16)


@dataclass
class History:
    """A run's tables, which have a row for each step."""

    budget: dict[str, Array]
    pressures: Array
    dye: Array
    states: dict[str, Array]

    @staticmethod
    def of(recipe: Recipe, case: Case) -> "History":
        files = {n: n if len(recipe.bodies) > 1 else "sixDoFRigidBodyState" for n in recipe.bodies}
        return History(
            case.budget,
            case.table("extremes", "fieldMinMax.dat"),
            case.table("dye", "scalar.dat"),
            {name: case.table("state", f"{file}.dat") for name, file in files.items()},
        )


def beyond(measured: float, limit: float, meaning: str) -> str:
    return "" if measured <= limit else f"{meaning.format(f'{measured:.3g}')}, above {limit:.3g}"


def finite(_: Recipe, run: History) -> str:
    tables = [*run.budget.values(), run.pressures, run.dye, *run.states.values()]
    return "" if all(np.isfinite(table).all() for table in tables) else "a value is not finite"


def fraction(_: Recipe, run: History) -> str:
    excess = max(-run.budget["alphaMin"].min(), run.budget["alphaMax"].max() - 1)
    return beyond(excess, 1e-5, "alpha is {} out of bounds")


def water(_: Recipe, run: History) -> str:
    kept = run.budget["waterVolume"] + run.budget["waterOut"] - run.budget["waterIn"]
    return beyond(np.ptp(kept) / kept[0], 1e-5, "{} of the water is unaccounted for")


def energy(recipe: Recipe, run: History) -> str:
    """Fluid and bodies together never gain any, unless something drives them."""
    if recipe.is_driven or run.budget["waterOut"][-1] > 1e-6 * run.budget["waterVolume"][0]:
        return ""
    scales = Scales(recipe)
    steps = min(map(len, [run.budget["Time"], *run.states.values()]))
    kinetic, potential = (
        run.budget[n][:steps].copy() for n in ("kineticEnergy", "potentialEnergy")
    )
    for name, body in recipe.bodies.items():
        state = run.states[name][:steps]
        kinetic += scales.mass(body) * (state[:, VELOCITY] ** 2).sum(1) / 2
        kinetic += scales.inertia(body) * (state[:, SPIN] ** 2).sum(1) / 2
        potential += scales.mass(body) * scales.gravity * state[:, CENTRE][:, 1]
    total = kinetic + potential
    # The budget leaves out the surface's energy, and knows the water's height within a cell only.
    surface = 3 * scales.tension * recipe.length * BREADTH * recipe.height**2
    doubt = 2e-4 * WATER * scales.gravity * recipe.height * run.budget["waterVolume"][0]
    allowed = 0.03 * kinetic.max() + surface + doubt + 1e-12
    return beyond((total - np.minimum.accumulate(total)).max(), allowed, "it rises by {} J")


def calm(recipe: Recipe, run: History) -> str:
    """Level water stays at rest round any obstacle, and a stream that meets none stays level."""
    is_stream = recipe.ends != "walls" and recipe.speed > 0
    is_disturbed = is_stream and (recipe.solids or recipe.sticks)
    if recipe.stirring or recipe.bodies or recipe.bond or is_disturbed:
        return ""
    departure = run.budget["maxU"] / Scales(recipe).speed - (recipe.speed if is_stream else 0)
    return beyond(np.abs(departure).max(), 5e-3, "the fluid stirs at {} sqrt(g H)")


def speed(recipe: Recipe, run: History) -> str:
    """Air that water drives out of a gap is faster than the water, the more so the lighter."""
    fastest = run.budget["maxU"].max() / Scales(recipe).speed
    return beyond(fastest, 5 + np.sqrt(recipe.density_ratio), "the top speed is {} sqrt(g H)")


def pressure(recipe: Recipe, run: History) -> str:
    spread = np.ptp(run.pressures[:, 1:], axis=1).max() / (WATER * GRAVITY * recipe.height)
    return beyond(spread, 100, "the pressure spans {} rho g H")


def step(_: Recipe, run: History) -> str:
    steps = run.budget["deltaT"][1:]
    fall = np.median(steps) / steps.min() if steps.size else 1
    return beyond(fall, 50, "the usual step is {} times the shortest")


def dye(recipe: Recipe, run: History) -> str:
    if not recipe.has_dye:
        return ""
    _, amount, least, most = run.dye.T
    drift = 0 if recipe.is_vented else np.ptp(amount) / amount[0]
    excess = max(DYES[0] - least.min(), most.max() - DYES[1])
    return beyond(excess, 1e-6, "it is {} out of bounds") or beyond(drift, 1e-5, "{} of it is lost")


def containment(recipe: Recipe, run: History) -> str:
    """No free body's centre comes nearer to a side of the tank than its surface lets it."""
    low, high = Scales(recipe).place(np.array([(0, 0, 0), (recipe.length, 1, BREADTH)]))
    for name, state in run.states.items():
        room = np.minimum(state[:, CENTRE] - low, high - state[:, CENTRE]).min() / recipe.height
        if recipe.bodies[name].density and room < 0.5 * recipe.bodies[name].size:
            return f"the centre of {name} is {room:.3g} H from a side"
    return ""


INVARIANTS: tuple[Callable[[Recipe, History], str], ...] = (
    finite,
    fraction,
    water,
    energy,
    calm,
    speed,
    pressure,
    step,
    dye,
    containment,
)


def broken_invariants(recipe: Recipe, run: History) -> dict[str, str]:
    found = {invariant.__name__: invariant(recipe, run) for invariant in INVARIANTS}
    return {name: fault for name, fault in found.items() if fault}


def difference_at_the_end(run: History, resumed: History) -> str:
    """A run that resumes is the same, bit for bit."""
    names = [name for name, column in run.budget.items() if column[-1] != resumed.budget[name][-1]]
    return f"{', '.join(names)} end differently" if names else ""


def difference_at_the_start(recipe: Recipe, run: History, twin: History) -> str:
    """Twins differ by round-off, which a splash makes large, so only their first steps count."""
    first = run.budget["waterVolume"][0]
    steps = min(10, len(run.budget["Time"]), len(twin.budget["Time"]))
    ours, theirs = (history.budget["kineticEnergy"][:steps] for history in (run, twin))
    scale = ours.max() + 1e-6 * WATER * first * Scales(recipe).speed ** 2
    return beyond(
        abs(twin.budget["waterVolume"][0] / first - 1), 1e-6, "the first water differs by {}"
    ) or beyond(np.abs(ours - theirs).max() / scale, 0.01, "the kinetic energy differs by {}")
