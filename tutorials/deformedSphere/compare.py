"""A sphere returns from a thin sheet."""

from spindrift.reversal import compare_return
from spindrift.study import Study


def compare(study: Study) -> None:
    compare_return(study, {32: 7.743e-3, 64: 3.079e-3, 128: 6.967e-4}, quick_cells=32)
