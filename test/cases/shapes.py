"""Triangles of simple bodies, facing outward, as arrays by triangle, corner and direction."""

import numpy as np


def prism(outline, low=-1, high=2):
    """A convex outline in x and y, anticlockwise, drawn out along z."""
    bottom, top = ([(x, y, z) for x, y in outline] for z in (low, high))
    triangles = []
    for i in range(len(outline)):
        triangles += [(bottom[i - 1], bottom[i], top[i]), (bottom[i - 1], top[i], top[i - 1])]
    for i in range(2, len(outline)):
        triangles += [(bottom[0], bottom[i], bottom[i - 1]), (top[0], top[i - 1], top[i])]
    return np.array(triangles, dtype=float)


def box_triangles(low, high):
    return prism([low[:2], (high[0], low[1]), high[:2], (low[0], high[1])], low[2], high[2])


def sphere_triangles(centre, radius, rings):
    down, around = np.meshgrid(
        np.linspace(0, np.pi, rings + 1), np.linspace(0, 2 * np.pi, 2 * rings + 1)
    )
    ring = np.sin(down)
    points = centre + radius * np.stack(
        [ring * np.cos(around), ring * np.sin(around), np.cos(down)], -1
    )
    a, b, c, d = (
        p.reshape(-1, 3)
        for p in (points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1])
    )
    return np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])


def write_stl(case, name, **regions):
    facet = "facet normal 0 0 0\nouter loop\n" + 3 * "vertex {} {} {}\n" + "endloop\nendfacet\n"
    text = ""
    for region, triangles in regions.items():
        text += (
            f"solid {region}\n" + "".join(facet.format(*t.flat) for t in triangles) + "endsolid\n"
        )
    folder = case.path / "constant/triSurface"
    folder.mkdir(exist_ok=True)
    (folder / f"{name}.stl").write_text(text)
