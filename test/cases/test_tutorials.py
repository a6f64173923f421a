"""The small version of each tutorial's comparison meets its targets."""

import pytest

from spindrift.study import Study, as_table
from support import ROOT


@pytest.mark.parametrize(
    "name", sorted(path.parent.name for path in ROOT.glob("tutorials/*/compare.py"))
)
def test_tutorial(tmp_path, name):
    findings = Study(ROOT / "tutorials" / name, tmp_path, quick=True).carry_out()
    assert any(finding.target for finding in findings)
    assert all(finding.met for finding in findings), as_table(findings)
    assert (tmp_path / "report" / f"{name}.png").exists()
