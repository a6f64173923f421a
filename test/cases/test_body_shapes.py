"""The solid that a moving body's surface gives: united, hollow, and thickened only where it is thin."""

import numpy as np
import pytest

from shapes import box_triangles, prism, sphere_triangles, write_stl
from support import CONTROL, MESH, STRUCTURES, assert_refused, block, disc, flat_tank, tutorial

GLIDES = "solidBodyMotionFunction linearMotion; velocity (0.1 0.07 0);"
SPINS = "solidBodyMotionFunction rotatingMotion; origin (0.5 0.5 0.5); axis (1 2 3); omega 3;"


def solid_volume(frame):
    widths = [np.diff(nodes) for nodes in frame.nodes]
    return np.einsum("ijk,i,j,k", 1 - frame.fields["openFraction"], *widths)


def briefly(case, end=0.02):
    return case.control(endTime=end, writeInterval=end, deltaT=0.01, maxDeltaT=0.01).run()


def cube_with(path, motion, *solids):
    case = tutorial("submergedSphere", path).grid(cells=16).append(CONTROL, "#remove functions")
    case.append("system/setFieldsDict", 'expressions { alpha.water "1"; }')
    write_stl(case, "body", body=np.concatenate(solids))
    (path / STRUCTURES).write_text(f'body {{ type stl; file "body.stl"; {motion} }}')
    return case


HULL = box_triangles((0.25, 0.25, 0.25), (0.75, 0.75, 0.625))
HULL_VOLUME = 0.5 * 0.5 * 0.375
HOLD = box_triangles((0.4, 0.4, 0.375), (0.6, 0.6, 0.5))


@pytest.mark.parametrize(
    ("others", "more"),
    [
        ([box_triangles((0.4, 0.35, 0.5), (0.6, 0.6, 0.8))], 0.2 * 0.25 * 0.175),
        ([box_triangles((0.4, 0.35, 0.5), (0.6, 0.6, 0.8))[:, ::-1]], 0.2 * 0.25 * 0.175),
        ([box_triangles((0.25, 0.25, 0.25), (0.5, 0.75, 0.8))], 0.25 * 0.5 * 0.175),
        ([box_triangles((0.25, 0.25, 0.625), (0.75, 0.75, 0.8))], 0.25 * 0.175),
        ([HOLD], 0),
        ([HOLD[:, ::-1]], -0.2 * 0.2 * 0.125),
        (
            [HOLD[:, ::-1], box_triangles((0.5, 0.3, 0.4), (0.7, 0.7, 0.8))],
            0.2 * 0.4 * 0.175 - 0.2 * 0.2 * 0.125 + 0.1 * 0.2 * 0.1,
        ),
    ],
    ids=["let in", "flipped", "flush", "stacked", "buried", "hold", "let into the hold"],
)
def test_solids_that_overlap_move_as_their_union(tmp_path, others, more):
    case = briefly(cube_with(tmp_path, SPINS, HULL, *others))
    assert "has plates" not in case.log
    for frame in case.frame(0), case.frame():
        assert solid_volume(frame) == pytest.approx(HULL_VOLUME + more, rel=1e-5)


def test_two_balls_lose_their_lens(tmp_path):
    radius, apart = 0.2, np.array([0.15, 0.1, 0.05])
    balls = [sphere_triangles(0.5 + side * apart / 2, radius, 40) for side in (-1, 1)]
    distance = np.linalg.norm(apart)
    lens = np.pi * (4 * radius + distance) * (2 * radius - distance) ** 2 / 12
    frame = briefly(cube_with(tmp_path, SPINS, *balls)).frame()
    assert solid_volume(frame) == pytest.approx(8 / 3 * np.pi * radius**3 - lens, rel=3e-3)


def test_a_hollow_sphere_keeps_its_hold(tmp_path):
    case = cube_with(tmp_path, "", HULL)
    (tmp_path / STRUCTURES).write_text(
        f"ball {{ type sphere; centre (0.5 0.5 0.5); radius 0.35; innerRadius 0.2; {GLIDES} }}"
    )
    shell = 4 / 3 * np.pi * (0.35**3 - 0.2**3)
    assert solid_volume(briefly(case).frame()) == pytest.approx(shell, rel=1e-3)


def test_a_foil_in_a_thin_slab_keeps_its_section(tmp_path):
    body = f'foil {{ type stl; file "foil.stl"; {GLIDES} }}'
    case = flat_tank(tmp_path, (1, 1), (40, 40), "1", body)
    corners = " ".join(f"(0 0 {z}) (1 0 {z}) (1 1 {z}) (0 1 {z})" for z in (0, 0.001))
    case.append(MESH, f"vertices ({corners});")
    turn = np.arange(96) * np.pi / 48
    outline = list(zip(0.5 + 0.4 * np.cos(turn), 0.5 + 0.04 * np.sin(turn), strict=True))
    write_stl(case, "foil", foil=prism(outline, 0, 0.001))
    area = 48 * np.sin(np.pi / 48) * 0.4 * 0.04
    assert solid_volume(briefly(case).frame()) == pytest.approx(0.001 * area, rel=1e-5)


@pytest.mark.parametrize(
    ("half_length", "half_height", "across", "cells"),
    [(2, 0.03, 1, (1.1999, 1.2001)), (2, 0.001, 1, (1.41, 1.6)), (0.01, 0.3, 0, (1.41, 1.6))],
)
def test_long_cells_thicken_a_plate_by_their_width_across_it(
    tmp_path, half_length, half_height, across, cells
):
    body = f"plate {{ {block(5.1, 0.51, half_length, half_height)} {GLIDES} }}"
    case = briefly(flat_tank(tmp_path, (10, 1), (20, 20), "1", body))
    solid = 1 - case.frame(0).fields["openFraction"][..., 0]
    assert cells[0] < solid.sum(axis=across)[10] < cells[1]


@pytest.mark.parametrize(("root", "tip", "is_plate"), [(0.004, 0.004, True), (0.05, 0, False)])
def test_a_thin_keel_is_thickened_and_a_sharp_one_is_not(tmp_path, root, tip, is_plate):
    keel = [(1.005, 0.5), (1.005, 0.35), (1.005 + tip, 0.35), (1.005 + root, 0.5)]
    outline = [(0.7, 0.5), *dict.fromkeys(keel), (1.3, 0.5), (1.3, 0.64), (0.7, 0.64)]
    body = f'body {{ type stl; file "body.stl"; {GLIDES} }}'
    case = flat_tank(tmp_path, (2, 1), (80, 40), "1", body)
    write_stl(case, "body", body=prism(np.array(outline)))
    thickness = (solid_volume(briefly(case).frame()) - 0.6 * 0.14) / 0.15
    assert ("has plates" in case.log) == is_plate
    assert thickness == (
        pytest.approx(0.025 * 2**0.5, rel=0.2) if is_plate else pytest.approx(root / 2, rel=1e-3)
    )


@pytest.mark.parametrize(
    "shape", ["type sphere; centre (1 0.5 0.5); radius 0.2;", disc(1, 0.5, 0.2)]
)
def test_a_hold_that_is_wider_than_its_body_is_refused(tmp_path, shape):
    case = flat_tank(tmp_path, (2, 1), (20, 10), "1", f"body {{ {shape} innerRadius 0.3; }}")
    assert_refused(case, "innerRadius", "less than the radius")
