"""The surfaces and the volumes of a recipe's solids, in its own units."""

from dataclasses import dataclass

import numpy as np

from soak.recipe import BREADTH, Recipe, Solid
from spindrift.results import Array


@dataclass(frozen=True)
class Hull:
    triangles: Array  # by triangle, corner and direction
    volume: float  # within the tank


def prism(outline: Array, half_depth: float) -> Array:
    """Of a convex outline. It faces outward if that runs anticlockwise."""
    back, front = (np.c_[outline, np.full(len(outline), z)] for z in (-half_depth, half_depth))
    triangles = []
    for i in range(len(outline)):
        triangles += [(back[i - 1], back[i], front[i]), (back[i - 1], front[i], front[i - 1])]
    for i in range(2, len(outline)):
        triangles += [(back[0], back[i], back[i - 1]), (front[0], front[i - 1], front[i])]
    return np.array(triangles)


def rectangle(left: float, low: float, right: float, high: float) -> Array:
    return np.array([(left, low), (right, low), (right, high), (left, high)])


def area_of(outline: Array) -> float:
    x, y = outline.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def grid_lines(length: float, count: int, grading: float) -> Array:
    widths = grading ** np.linspace(0, 1, count)
    return length * np.r_[0, np.cumsum(widths)] / widths.sum()


def sliver_outline(recipe: Recipe, solid: Solid) -> Array:
    """A rectangle whose sides are just off the lines of the grid."""
    ends = []
    for side in (-1, 1):
        for d, (centre, length) in enumerate(((solid.x, recipe.length), (solid.y, 1))):
            lines = grid_lines(length, recipe.cells[d], recipe.grading[d])
            wanted = centre + side * solid.size
            nearest = lines[np.argmin(np.abs(lines - wanted))] if wanted > 0 else -0.1
            ends.append(nearest - centre - side * solid.gap / recipe.rows)
    return rectangle(*ends)


def outlines(recipe: Recipe, solid: Solid) -> tuple[list[Array], float]:
    """About its centre, and the area of their union. A hold runs clockwise."""
    a = solid.size
    hull = rectangle(-a, -0.7 * a, a, 0.7 * a)
    if solid.form == "keeled":
        deck = rectangle(-a, -0.3 * a, a, 0.7 * a)
        return [deck, rectangle(-0.4 * a, -a, 0.4 * a, 0.2 * a)], 2.56 * a * a
    if solid.form == "hollow":
        outer = rectangle(-a, -0.9 * a, a, 0.9 * a)
        return [outer, 0.5 * outer[::-1]], 0.75 * area_of(outer)
    if solid.form == "round":
        angles = np.linspace(0, 2 * np.pi, 40, endpoint=False)
        hull = a * np.c_[np.cos(angles), np.sin(angles)]
    elif solid.form == "plate":
        hull = rectangle(-a, -0.2 / recipe.rows, a, 0.2 / recipe.rows)
    elif solid.form == "sliver":
        hull = sliver_outline(recipe, solid)
    return [hull], area_of(hull)


def turned(points: Array, first: int, second: int, angle: float) -> Array:
    turn = np.eye(3)
    turn[[first, second], [first, second]] = np.cos(angle)
    turn[first, second], turn[second, first] = np.sin(angle), -np.sin(angle)
    return points @ turn


def centre_of(solid: Solid) -> Array:
    return np.array([solid.x, solid.y, BREADTH / 2])


def hull_of(recipe: Recipe, solid: Solid) -> Hull:
    parts, area = outlines(recipe, solid)
    half_depth = solid.size if recipe.is_3d else BREADTH
    shells = np.concatenate([prism(p, half_depth * (1 - 0.1 * i)) for i, p in enumerate(parts)])
    shells = turned(shells, 0, 1, solid.tilt)
    if recipe.is_3d:
        shells = turned(shells, 2, 0, 0.6 * solid.tilt)
    return Hull(shells + centre_of(solid), area * (2 * half_depth if recipe.is_3d else BREADTH))


def as_stl(name: str, triangles: Array) -> str:
    facet = "facet normal 0 0 0\nouter loop\n" + 3 * "vertex {} {} {}\n" + "endloop\nendfacet\n"
    return f"solid {name}\n{''.join(facet.format(*t.flat) for t in triangles)}endsolid {name}\n"
