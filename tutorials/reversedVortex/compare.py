"""A disc returns from a spiral."""

from spindrift.reversal import compare_return
from spindrift.study import Study


def compare(study: Study) -> None:
    compare_return(study, {32: 3.530e-2, 64: 8.157e-3, 128: 2.334e-3}, quick_cells=64)
