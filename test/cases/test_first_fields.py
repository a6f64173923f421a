"""Each way of setting the first fields gives its shape's volume."""

import numpy as np
import pytest

from spindrift import openfoam
from support import (
    OPEN,
    SLIP,
    WALL,
    assert_same_budget,
    dam_break,
    needs_programs,
    rectangle,
    warnings,
)

FIELDS = "system/setFieldsDict"
WET = "fieldValues (volScalarFieldValue alpha.water 1);"
HEADER = "FoamFile { version 2.0; format ascii; class dictionary; object settings; }"


def dry(path, cells=12):
    case = dam_break(path, cells=cells, end=0)
    (case.path / FIELDS).unlink()
    return case


@pytest.mark.parametrize(
    ("file", "text", "volume"),
    [
        (
            FIELDS,
            "defaultValues { alpha.water 1; } zones { a { type box; box (0 0 0) (1 1.1 1); values { alpha.water 0; } } }",
            7.9,
        ),
        (
            FIELDS,
            "zones { a { type sphere; select outside; centre (1.5 1.5 0.5); radius 1; values { alpha.water 1; } } }",
            9 - np.pi,
        ),
        (
            FIELDS,
            "zones { a { type truncatedCone; point1 (1.5 0 0.5); point2 (1.5 2 0.5); radius1 1; radius2 0.2; values { alpha.water 1; } } }",
            2.4,
        ),
        (
            FIELDS,
            f"regions (rotatedBoxToCell {{ origin (1.5 0.2 0); i (1 1 0); j (-0.5 0.5 0); k (0 0 1); {WET} }});",
            1,
        ),
        (FIELDS, f"regions (clipPlaneToCell {{ point (1 0 0); normal (-1 -1 0); {WET} }});", 0.5),
        (
            "system/setAlphaFieldDict",
            "field alpha.water; type cylinder; origin (1.5 1.5 7); direction (0 0 2); radius 1; invert yes;",
            9 - np.pi,
        ),
        (
            "system/setExprFieldsDict",
            'c (1.5 1.5 0.5); expressions (a { field alpha.water; expression "1"; condition #{ mag(pos() - $[(vector) c]) < 1 #}; });',
            np.pi,
        ),
        (
            "system/funkySetFieldsDict",
            'expressions (a { field alpha.water; expression "pos().x/3"; variables "h=1; top=2*h;"; condition "pos().y < top"; keepPatches true; });',
            3,
        ),
        ("system/changeDictionaryDict", "alpha.water { internalField uniform 0.5; }", 4.5),
    ],
)
def test_the_volume_of_the_first_water(tmp_path, file, text, volume):
    case = dry(tmp_path).append(file, text).run(2)
    assert case.budget["waterVolume"][0] == pytest.approx(volume, rel=1e-3)
    assert not warnings(case)


@needs_programs
@pytest.mark.parametrize(
    "shape",
    [
        "type plane; origin (0 1 0); direction (-0.2 1 0);",
        "type sin; origin (0.3 1 0); direction (1 0 0); up (0 1 0); period 2; amplitude 0.3;",
        "type cylinder; origin (1 1.2 0); direction (0 0 1); radius 0.8;",
    ],
)
def test_setalphafield_agrees_with_the_program(tmp_path, shape):
    case = dry(tmp_path, 48).append(
        "system/setAlphaFieldDict", f"{HEADER} field alpha.water; {shape}"
    )
    ours = case.run().frame().alpha
    (case.path / "0.orig").rename(case.path / "0")
    for program in ("blockMesh", "setAlphaField"):
        openfoam.call(case, program)
    assert np.abs(case.run().frame().alpha - ours).max() < 0.03
    assert "setAlphaField is not applied" in case.log


def test_steps_follow_their_script(tmp_path):
    case = dam_break(tmp_path, cells=12, end=0).append(
        "system/setAlphaFieldDict",
        "field alpha.water; type plane; origin (0 1 0); normal (0 -1 0);",
    )
    for script, volume in (
        ("setFields\nsetAlphaField", 3),
        ("setAlphaField\nsetFields", 2),
        ("setFields", 2),
    ):
        (case.path / "Allrun").write_text(f"blockMesh\n{script}\n")
        assert case.run().budget["waterVolume"][0] == pytest.approx(volume)
    assert "setAlphaFieldDict" in warnings(case)[0]


def test_changedictionary_edits_conditions_by_pattern(tmp_path):
    def box(name, **sides):
        return (
            rectangle(tmp_path / name, (1, 1), (8, 8), "0.5 - x", **sides)
            .set("constant/g", value="(0 -1 0)")
            .phase("water", nu=0.1)
        )

    edited = box("edited").append(
        "system/changeDictionaryDict", 'U { boundaryField { "left|bot.*" { type slip; } } }'
    )
    assert_same_budget(edited.run(), box("plain", left=SLIP, bottom=SLIP).run(), 0)


def test_a_patch_may_take_its_values_from_the_zones(tmp_path):
    inlet = (
        "type fixedValue; value uniform (1 0 0);",
        "type fixedValue; value uniform 0;",
        WALL[2],
    )
    case = rectangle(
        tmp_path, (2, 1), (8, 8), "1", left=inlet, right=OPEN, top=SLIP, bottom=SLIP
    ).control(endTime=1)
    (case.path / FIELDS).write_text(
        'zones { a { type box; box (0 0 0) (2 0.25 1); values { alpha.water 1; } } } extrapolatePatches { "l.*" (alpha.water); }'
    )
    assert case.run().budget["waterIn"][-1] == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("dynamicFvMesh dynamicRefineFvMesh; maxRefinement 2; maxCells 1e6; refineInterval 1;", 24),
        ("topoChanger { type refiner; maxRefinement 2; maxCells 90; }", 18),
    ],
)
def test_a_refining_mesh_becomes_a_fine_one(tmp_path, text, cells):
    case = dam_break(tmp_path / "refining", cells=6).append("constant/dynamicMeshDict", text).run(2)
    assert_same_budget(case, dam_break(tmp_path / "fine", cells=cells).run(), 1e-6)
    assert "does not refine itself" in case.log
    assert not warnings(case)
