"""Menisci, drops and pastes of a few cells, at walls that lie anywhere in their cells."""

import numpy as np
import pytest

from shapes import prism, write_stl
from support import (
    MESH,
    OPEN,
    SLIP,
    STRUCTURES,
    WALL,
    assert_same_fields,
    rectangle,
    set_conditions,
    tutorial,
)


def wetted(angle):
    return (WALL[0], f"type constantAlphaContactAngle; theta0 {angle};", WALL[2])


def regrid(case, cells, grading=(1, 1, 1)):
    cells, grading = (" ".join(map(str, triple)) for triple in (cells, grading))
    return case.append(MESH, f"blocks (hex (0 1 2 3 4 5 6 7) ({cells}) simpleGrading ({grading}));")


def unit_tension(case, nu):
    case.phase("water", rho=1, nu=nu).phase("air", rho=1e-3, nu=10 * nu)
    return case.set("constant/transportProperties", sigma=1)


@pytest.mark.parametrize(
    ("angle", "share", "is_low"),
    [(60, 0.2, False), (0, 0.6, True), (130, 0.03, True), (160, 0.4, False), (30, 0, True)],
)
def test_a_liquid_stands_at_jurins_height(tmp_path, angle, share, is_low):
    """In half a slit of width 2, whose well is at the pressure that would hold it at 1.5."""
    gravity, cosine = 0.3, np.cos(np.radians(angle))
    columns = 10 if share else 8
    width = columns / (8 + share)
    weight = (1 - 1e-3) * gravity
    well = (
        OPEN[0],
        "type fixedValue; value uniform 1;",
        f"type fixedValue; value uniform {1.5 * weight - cosine};",
    )
    sides = {"left": SLIP, "right": SLIP, "left" if is_low else "right": wetted(angle)}
    shape = f"1.5 + {0.4 * cosine}*((x - {width if is_low else 0})^2 - 1/3) - y"
    case = rectangle(tmp_path, (width, 3), (columns, 24), shape, bottom=well, top=OPEN, **sides)
    if share:
        low, high = (-1, width - 1) if is_low else (1, 2)
        case.append(STRUCTURES, f"glass {{ type box; min ({low} -1 -1); max ({high} 4 2); }}")
        set_conditions(case, glass=wetted(angle))
    unit_tension(case, 0.08).set("constant/g", value=f"(0 {-gravity} 0)")
    volumes = case.control(endTime=25, writeInterval=25, maxDeltaT=1).run().budget["waterVolume"]
    assert volumes[-1] - 1.5 == pytest.approx(0, abs=0.015 * abs(cosine) / weight)


def slit(path, angle, tilt=None, end=12):
    """A long bubble or drop with the caps of its angle, in a slit of eight cells, or of width 2."""
    cosine, sine = np.cos(np.radians(tilt or 0)), np.sin(np.radians(tilt or 0))
    rows, middle = (8, 1) if tilt is None else (14 + 2 * round(14 * sine), 1.83 + 3.5 * sine)
    along = f"((x - 4)*{cosine} + (y - {middle})*{sine})"
    across = f"((y - {middle})*{cosine} - (x - 4)*{sine})"
    radius = 1 / abs(np.cos(np.radians(angle)))
    shape = f"{np.sign(90 - angle)}*(hypot(max(abs({along}) - 1.5, 0), {across}) - {radius})"
    case = rectangle(
        path, (8, rows / 4), (32, rows), shape, bottom=wetted(angle), top=wetted(angle)
    )
    for name, low, high in () if tilt is None else (("under", -20, -1), ("over", 1, 20)):
        corners = [(-20, low), (20, low), (20, high), (-20, high)]
        outline = [(4 + cosine * p - sine * q, middle + sine * p + cosine * q) for p, q in corners]
        write_stl(case, name, **{name: prism(outline)})
        case.append(STRUCTURES, f'{name} {{ type stl; file "{name}.stl"; }}')
        set_conditions(case, **{name: wetted(angle)})
    return unit_tension(case, 0.004).control(endTime=end, writeInterval=end, maxDeltaT=1)


def late_speed(case):
    """The water's greatest r.m.s. speed in the second half of the run."""
    budget = case.run().budget
    late = budget["Time"] > budget["Time"][-1] / 2
    return np.sqrt(2 * budget["kineticEnergy"][late].max() / budget["waterVolume"][0])


@pytest.mark.parametrize(
    ("angle", "tilt"), [(0, None), (10, None), (180, None), (5, 0), (180, 0), (0, 10), (175, 41)]
)
def test_the_caps_of_a_shallow_angle_rest_in_a_slit_of_eight_cells(tmp_path, angle, tilt):
    assert late_speed(slit(tmp_path, angle, tilt)) < 0.02


def test_a_meniscus_on_a_graded_grid_is_the_same_on_three_ranks_on_this_back_end(tmp_path):
    def graded(name):
        return regrid(slit(tmp_path / name, 10, 10, end=0.3), (32, 18, 1), (1.5, 0.7, 1))

    one = graded("one").run()
    assert_same_fields(graded("three").run(3).frame(), one.frame(), 1e-4)
    assert one.budget["maxU"].max() < 0.1


def test_a_flat_surface_on_a_face_starts_to_wet_a_wall_completely(tmp_path):
    case = rectangle(tmp_path, (1, 2), (8, 16), "1 - y", left=SLIP, right=wetted(0))
    frame = unit_tension(case, 0.3).control(endTime=4, writeInterval=4, maxDeltaT=1).run().frame()
    pressure = frame.fields["p"][0, :, 0]
    assert pressure[-1] - pressure[0] == pytest.approx(1, abs=0.1)


def test_a_drop_four_cells_in_radius_does_not_shake_itself(tmp_path):
    case = rectangle(tmp_path, (4, 4), (16, 16), "1 - hypot(x - 2.03, y - 2)")
    unit_tension(case, 0.004).control(endTime=20, writeInterval=20, maxDeltaT=1)
    assert late_speed(case) < 0.01


def test_a_contact_line_that_crosses_the_grid_obliquely_has_its_angle(tmp_path):
    """A quarter of a sessile drop of radius 1. A wrong angle would change its pressure at once."""
    case = tutorial("damBreak", tmp_path).set("constant/g", value="(0 0 0)")
    corners = " ".join(f"(0 0 {z}) (1.1 0 {z}) (1.1 0.7 {z}) (0 0.7 {z})" for z in (0, 1.1))
    rest = "(0 4 7 3) (1 2 6 5) (3 7 6 2) (0 3 2 1) (4 5 6 7)"
    patches = f"bed {{ type wall; faces ((0 1 5 4)); }} walls {{ type wall; faces ({rest}); }}"
    regrid(case.append(MESH, f"vertices ({corners}); boundary ({patches});"), (11, 7, 11))
    shape = "1 - sqrt(x^2 + (y + 0.5)^2 + z^2)"
    case.append("system/setFieldsDict", f'expressions {{ alpha.water "{shape}"; }}')
    unit_tension(set_conditions(case, bed=wetted(60), walls=SLIP), 0.05)
    pressure = case.control(endTime=0.01, writeInterval=0.01).run().frame().fields["p"]
    assert pressure[0, 0, 0] - pressure[-1, -1, -1] == pytest.approx(2, rel=0.02)
    assert pressure[5, 0, 5] - pressure[-1, -1, -1] == pytest.approx(2, rel=0.06)


def nozzle(path, lip, half, front):
    """Paste is pressed along half a slit, in steps far beyond the explicit limit."""
    pressed = (OPEN[0], "type fixedValue; value uniform 1;", "type totalPressure; p0 uniform 1;")
    case = rectangle(path, (16, 4), (16, 16), f"{front} - x", left=pressed, right=OPEN, bottom=SLIP)
    case.append(STRUCTURES, f"lip {{ type box; min (-1 {half} -1); max ({lip} 5 2); }}")
    set_conditions(case, lip=WALL).phase("water", rho=1, nu=100).phase("air", rho=1e-4, nu=0.1)
    return case.control(endTime=1, writeInterval=0.5, deltaT=0.1, maxDeltaT=0.1)


@pytest.mark.parametrize(
    ("lip", "half", "front"),
    [(9.5, 2, 9.5), (9.9, 1.95, 9.9), (9.05, 2.18, 9.05), (13, 2.18, 9.01)],
)
def test_a_paste_creeps_by_a_lip_that_ends_inside_a_cell(tmp_path, lip, half, front):
    """Poiseuille's flow rate, p h^3 / 3 mu L. The ends of so short a slit change it a little."""
    budget = nozzle(tmp_path, lip, half, front).run().budget
    assert len(budget["Time"]) == 11
    rate = np.diff(budget["waterVolume"])[-1] / 0.1
    assert rate == pytest.approx(half**3 / (300 * front), rel=0.15)
    assert budget["maxU"].max() < 3 * rate / half


def test_a_pastes_front_at_a_cut_wall_is_the_same_on_two_ranks_on_this_back_end(tmp_path):
    one, two = (
        nozzle(tmp_path / str(n), 13, 2.18, 9.01).control(endTime=0.2, writeInterval=0.2).run(n)
        for n in (1, 2)
    )
    assert_same_fields(two.frame(), one.frame(), 1e-3)
