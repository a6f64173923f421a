"""What a case is made of, how a seed draws it, and how it can be made simpler.

Lengths are in heights of the tank, speeds in sqrt(g H), and y is up. The tank is a row of bays,
each with at most one solid in it, so that none touch at the start.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace

BAY = 0.8  # the length of one
BREADTH = 0.75

CLOSURES = ("kEpsilon", "realizableKE", "kOmega", "kOmegaSST", "Smagorinsky", "kEqn")


@dataclass(frozen=True)
class Solid:
    form: str  # round, brick, sliver, plate, keeled or hollow
    x: float
    y: float
    size: float
    tilt: float = 0
    gap: float = 0  # in cells, between a sliver's sides and the grid's lines
    density: float = 0  # of a free body, over the water's
    launch: float = 0  # its first upward speed
    drive: str = ""  # heave, surge or spin, for a body that is moved

    @property
    def moves(self) -> bool:
        return bool(self.density or self.drive)


@dataclass(frozen=True)
class Recipe:
    """A field that has a default is a feature, and the default is its absence."""

    bays: int
    rows: int  # of cells
    level: float
    is_3d: bool = False
    height: float = 1  # in metres
    origin: float = 0  # in metres, along both level directions
    grading: tuple[float, float] = (1, 1)
    ends: str = "walls"  # or cyclic, or tow: an inlet and an outlet
    speed: float = 0  # of the stream between those
    is_vented: bool = False
    is_weightless: bool = False
    stirring: str = ""  # slope, column or blob
    solids: tuple[Solid, ...] = ()
    is_snapped: bool = False  # the fixed solids are in snappyHexMeshDict
    density_ratio: float = 800
    reynolds: float = 1e6
    sticks: bool = False
    closure: str = ""
    bond: float = 0
    contact_angle: float = 90
    has_dye: bool = False
    courant: float = 0.5
    ranks: int = 1  # of a second run, to compare with

    @property
    def length(self) -> float:
        return self.bays * BAY

    @property
    def cells(self) -> tuple[int, int, int]:
        across = round(BREADTH * self.rows) if self.is_3d else 1
        return round(self.length * self.rows), self.rows, across

    @property
    def bodies(self) -> dict[str, Solid]:
        return {f"body{i}": solid for i, solid in enumerate(self.solids) if solid.moves}

    @property
    def obstacles(self) -> dict[str, Solid]:
        return {f"rock{i}": solid for i, solid in enumerate(self.solids) if not solid.moves}

    @property
    def is_driven(self) -> bool:
        return self.ends == "tow" or any(solid.drive for solid in self.solids)


class Dice(random.Random):
    def chance(self, share: float) -> bool:
        return self.random() < share

    def within(self, low: float, high: float) -> float:
        return round(self.uniform(low, high), 3)


def draw_obstacle(dice: Dice, x: float) -> Solid:
    form = dice.choice(("round", "brick", "sliver", "sliver", "plate", "keeled"))
    solid = Solid(form, x, dice.within(0.05, 0.6), dice.within(0.13, 0.22))
    if form == "sliver":
        return replace(solid, gap=dice.choice((1, -1)) * dice.choice((1e-5, 2e-3, 0.01, 0.1)))
    return replace(solid, tilt=dice.within(-1.5, 1.5))


def draw_body(dice: Dice, x: float, tank: Recipe) -> Solid:
    # The walls of a hold need more cells than a 3D tank has.
    form = dice.choice(("round", "brick", "keeled", "round" if tank.is_3d else "hollow"))
    size = dice.within(0.19, 0.22) if form == "hollow" else dice.within(0.13, 0.17)
    body = Solid(
        form, x, dice.within(tank.level - 0.05, tank.level + 0.05), size, dice.within(-0.4, 0.4)
    )
    fate = dice.choice(("floats", "floats", "leaps", "leaps", "falls", "driven"))
    if fate == "floats":
        return replace(body, density=dice.within(0.3, 0.8))
    if fate == "leaps":
        lightness = dice.choice((0.01, 0.05, 0.2))
        return replace(body, y=0.33, density=lightness, launch=dice.choice((0, 0.6)))
    if fate == "falls":
        return replace(body, y=0.67, density=dice.choice((0.5, 1.2, 5)))
    return replace(body, drive=dice.choice(("heave", "surge", "spin")))


def draw_solids(dice: Dice, tank: Recipe) -> tuple[Solid, ...]:
    solids = []
    for bay in range(tank.bays):
        x = round((bay + 0.5) * BAY + dice.uniform(-0.03, 0.03), 3)
        if dice.chance(0.35):
            solids.append(draw_obstacle(dice, x))
        elif dice.chance(0.55) and tank.ends != "cyclic":
            solids.append(draw_body(dice, x, tank))
    return tuple(solids)


def draw(seed: int) -> Recipe:
    dice = Dice(seed)
    is_3d = dice.chance(0.25)
    ends = dice.choice(("walls", "walls", "walls", "walls", "cyclic", "tow"))
    tank = Recipe(
        bays=2 if is_3d else dice.choice((2, 3)),
        rows=dice.randint(12, 14) if is_3d else dice.randint(22, 30),
        level=dice.choice((0.5, dice.within(0.42, 0.6), dice.within(0.42, 0.6))),
        is_3d=is_3d,
        ends=ends,
        speed=0 if ends == "walls" else dice.within(0.1, 0.5),
    )
    solids = draw_solids(dice, tank)
    has_tension = dice.chance(0.2)
    is_turbulent = dice.chance(0.25)
    return replace(
        tank,
        height=dice.choice((0.1, 1, 1, 20)),
        origin=dice.choice((0, 0, 0, 0, 1000, -5000)),
        grading=(dice.choice((1, 0.4, 3)), dice.choice((0.5, 2))) if dice.chance(0.25) else (1, 1),
        is_vented=ends == "tow" or dice.chance(0.35),
        is_weightless=ends == "walls" and any(s.launch for s in solids) and dice.chance(0.5),
        stirring="" if ends == "tow" else dice.choice(("", "", "slope", "column", "blob")),
        solids=solids,
        is_snapped=ends != "cyclic" and any(not s.moves for s in solids) and dice.chance(0.35),
        density_ratio=dice.choice((800, 800, 800, 1.3, 1e4)),
        reynolds=1e6 if is_turbulent else dice.choice((1e6, 1e6, 2000, 20)),
        sticks=dice.chance(0.6),
        closure=dice.choice(CLOSURES) if is_turbulent else "",
        bond=dice.choice((100, 2000)) if has_tension else 0,
        contact_angle=dice.choice((20, 60, 90, 140)) if has_tension else 90,
        has_dye=dice.chance(0.3),
        courant=dice.choice((0.25, 0.5, 0.5, 1, 5)),
        ranks=dice.choice((1, 1, 1, 1, 2, 3)),
    )


def features(part: Recipe | Solid) -> dict[str, object]:
    """The fields that are not at their defaults."""
    values = {field.name: (getattr(part, field.name), field.default) for field in fields(part)}
    return {name: value for name, (value, default) in values.items() if value != default}


def describe(part: Recipe | Solid) -> str:
    words = []
    for name, value in features(part).items():
        if isinstance(part, Recipe) and name == "solids":
            words += [f"[{describe(solid)}]" for solid in part.solids]
        else:
            words.append(name if value is True else f"{name}={value}")
    return " ".join(words)


def simplifications(recipe: Recipe) -> Iterator[Recipe]:
    """Each has one feature fewer."""
    solids = recipe.solids
    for i in range(len(solids)):
        yield replace(recipe, solids=solids[:i] + solids[i + 1 :])
    plain = Recipe(recipe.bays, recipe.rows, recipe.level)
    for name in features(recipe):
        simpler = replace(recipe, **{name: getattr(plain, name)})
        # A tow needs its stream and an open top.
        is_whole = simpler.ends != "tow" or (simpler.is_vented and simpler.speed > 0)
        if simpler != recipe and name != "solids" and is_whole:
            yield simpler
    for i, solid in enumerate(solids):
        for other in (replace(solid, tilt=0), replace(solid, launch=0)):
            if other != solid:
                yield replace(recipe, solids=(*solids[:i], other, *solids[i + 1 :]))
