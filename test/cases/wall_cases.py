"""Cases at cut walls that the tests and the validation share. Each returns its figure."""

import numpy as np

from shapes import prism, write_stl
from spindrift import analysis
from support import (
    MESH,
    OPEN,
    SIDES,
    SLIP,
    STRUCTURES,
    WALL,
    add_functions,
    disc,
    flat_tank,
    rectangle,
    set_conditions,
    turbulent,
)

LOAD = "type forces; patches (body); CofR (0 0 0);"
OUTLET = ("type zeroGradient;", "type zeroGradient;", "type fixedValue; value uniform 0;")
SMOOTH = "type nutkWallFunction;"
ROUGH = "type nutkRoughWallFunction; Ks uniform 1e-4; Cs uniform 0.5;"


def periodic(case):
    """Along x."""
    text = (case.path / MESH).read_text()
    for side in ("left", "right"):
        text = text.replace(f"{side} {{ type patch", f"{side} {{ type cyclic")
        set_conditions(case, **{side: ("type cyclic;",) * 3})
    (case.path / MESH).write_text(text)
    return case


def plate_friction(path, offset, degrees=0, nut=SMOOTH, model="kOmegaSST", ranks=1):
    """Over the ITTC 1957 line's, at a Reynolds number of 8e6. `offset` is in cells.

    It is the whole load along the plate, so that a false thrust of the pressure would show. That
    alternates with the order of the sweeps, and so is a mean.
    """
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    rows = int(100 * (0.26 + 4 * sin))
    stream = f"uniform ({2 * cos} {2 * sin} 0)"
    inlet = (f"type fixedValue; value {stream};", "type fixedValue; value uniform 1;", WALL[2])
    case = rectangle(path, (4 * cos, rows / 100), (100, rows), "1", left=inlet, right=OUTLET)
    height = f"(y - {0.02 + 0.01 * offset})*{cos} - x*{sin}"
    case.append(
        STRUCTURES,
        f'body {{ type formula; inside "-({height})"; }} lid {{ type formula; inside "{height} - 0.2"; }}',
    )
    case.set("0.orig/U", internalField=stream).phase("water", rho=1000, nu=1e-6)
    set_conditions(case, lid=SLIP)
    turbulent(case, model, 6e-4, 0.001, nut)
    for field in ("k", "omega", "epsilon"):
        case.merge(
            f"0.orig/{field}",
            "boundaryField",
            left="{ type fixedValue; value $internalField; }",
            right="{ type zeroGradient; }",
        )
    case.merge("0.orig/nut", "boundaryField", **{'"left|right"': "{ type calculated; }"})
    add_functions(case, load=LOAD).control(endTime=3, writeInterval=3, maxCo=0.9, maxDeltaT=1)
    force = case.run(ranks).table("load", "force.dat")[-12:].mean(axis=0)
    return (force[1] * cos + force[2] * sin) / (8000 * 0.075 / (np.log10(8e6) - 2) ** 2)


def false_drag(path, is_towed):
    """A cylinder's drag coefficient without viscosity: by its load, and by the fluid's momentum."""
    motion = "solidBodyMotionFunction linearMotion; velocity (-1 0 0);" if is_towed else ""
    case = rectangle(path, (128, 64), (128, 64), "1", top=SLIP, bottom=SLIP)
    periodic(case).append(STRUCTURES, f"body {{ {disc(100.3, 32.2, 5)} {motion} }}")
    case.set("0.orig/U", internalField=f"uniform ({0 if is_towed else 1} 0 0)")
    add_functions(case.phase("water", rho=1, nu=0).phase("air", rho=1, nu=0), load=LOAD)
    case.control(endTime=60, writeInterval=60, deltaT=0.2, maxDeltaT=0.2, maxCo=1).run()
    budget, loads = case.budget, case.table("load", "force.dat")
    times, momentum = (budget[key][budget["Time"] > 29.9] for key in ("Time", "momentumX"))
    lost = (momentum[0] - momentum[-1]) / (times[-1] - times[0])
    return loads[loads[:, 0] > times[0], 1].mean() / 5, lost / 5


def bore_on_step(path, shift, motion=""):
    """The mean pressure on its face. The edge is `shift` cells off the grid's lines both ways."""
    face, top = 0.8 + 0.02 * shift, 0.16 + 0.02 * shift
    step = f"body {{ type box; min (0.64 -1 -1); max ({face} {top} 2); {motion} }}"
    sides = dict.fromkeys(SIDES, SLIP) | {"top": OPEN}
    case = flat_tank(path, (3.2, 0.8), (160, 40), "min(x - 2, 0.55 - y)", step, **sides)
    add_functions(case, load=LOAD).control(endTime=0.6, writeInterval=0.6).run()
    loads = case.table("load", "force.dat")
    return -loads[loads[:, 0] > 0.5, 1].mean() / top


def bore_on_block(path, shift):
    """The same in 3D, for half of a block that is 6 cells high and 10 wide."""
    face, top, side = np.add((0.8, 0.24, 0.2), np.multiply(0.04, shift))
    body = f"body {{ type box; min (0.56 -1 -1); max ({face} {top} {side}); }}"
    sides = dict.fromkeys(SIDES, SLIP) | {"top": OPEN}
    case = flat_tank(path, (2.4, 0.64), (60, 16), "min(x - 1.6, 0.55 - y)", body, **sides)
    corners = " ".join(f"(0 0 {z}) (2.4 0 {z}) (2.4 0.64 {z}) (0 0.64 {z})" for z in (0, 0.48))
    patches = " ".join(f"{name} {{ type patch; faces ({face}); }}" for name, face in SIDES.items())
    case.append(
        MESH,
        f"""vertices ({corners}); blocks (hex (0 1 2 3 4 5 6 7) (60 16 12) simpleGrading (1 1 1));
        boundary ({patches} flanks {{ type wall; faces ((0 3 2 1) (4 5 6 7)); }});""",
    )
    set_conditions(case, flanks=SLIP)
    add_functions(case, load=LOAD).control(endTime=0.6, writeInterval=0.6).run()
    loads = case.table("load", "force.dat")
    return -loads[loads[:, 0] > 0.45, 1].mean() / (top * side)


def stream_on_square(path, shift, ranks=1):
    """The drag coefficient of half a square pier, 10 cells wide, from which the flow separates."""
    forward, aside = np.broadcast_to(shift, 2)
    inlet = (
        "type fixedValue; value uniform (1 0 0);",
        "type fixedValue; value uniform 1;",
        WALL[2],
    )
    case = rectangle(path, (60, 24), (60, 24), "1", left=inlet, right=OPEN, top=SLIP, bottom=SLIP)
    case.append(
        STRUCTURES, f"body {{ type box; min ({20 - forward} -1 -1); max (27 {5 + aside} 2); }}"
    )
    case.set("0.orig/U", internalField="uniform (1 0 0)").phase("water", rho=1, nu=1e-6)
    add_functions(case.phase("air", rho=1e-3, nu=1e-5), load=LOAD)
    case.control(endTime=40, writeInterval=40, deltaT=0.2, maxDeltaT=0.3, maxCo=0.5).run(ranks)
    loads = case.table("load", "force.dat")
    return 2 * loads[loads[:, 0] > 15, 1].mean() / (5 + aside)


def edge_errors(path, shifts, load=bore_on_step):
    """Against the loads of the two steps that end on the grid's lines, interpolated."""
    low, high = (load(path / f"whole{shift}", shift) for shift in (0, 1))
    return [
        load(path / f"cut{shift}", shift) / (low + shift * (high - low)) - 1 for shift in shifts
    ]


def pier_errors(path, shifts):
    """The same for pairs of shifts, between the four piers on the grid's lines."""
    whole = np.array([[stream_on_square(path, (i, j)) for j in (0, 1)] for i in (0, 1)])
    return [
        stream_on_square(path, (i, j)) / ((1 - i, i) @ whole @ (1 - j, j)) - 1 for i, j in shifts
    ]


def foil_jolt(path, step, tilt=0):
    """Over the amplitude of its lift."""
    motion = (
        f"solidBodyMotionFunction oscillatingLinearMotion; amplitude (0 0.05 0); omega {2 * np.pi};"
    )
    case = rectangle(path, (4, 3), (128, 96), "1", **dict.fromkeys(SIDES, SLIP)).phase(
        "water", rho=1000, nu=1e-3
    )
    case.append(STRUCTURES, f'body {{ type stl; file "foil.stl"; {motion} }}')
    turns = np.linspace(0, 2 * np.pi, 96, endpoint=False)
    points = 2.003 + 1.507j + (0.5 * np.cos(turns) + 0.05j * np.sin(turns)) * np.exp(1j * tilt)
    outline = np.column_stack([points.real, points.imag])
    write_stl(case, "foil", foil=prism(outline))
    set_conditions(case, body=SLIP)
    add_functions(case, load=LOAD).control(endTime=1.5, writeInterval=1.5, maxDeltaT=step).run()
    loads = case.table("load", "force.dat")
    times, lift = loads[loads[:, 0] > 0.499][:, [0, 2]].T
    return analysis.noise(lift) / abs(analysis.harmonic(times, lift, 2 * np.pi))
