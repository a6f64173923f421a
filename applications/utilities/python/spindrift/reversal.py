"""The comparison of a shape that a prescribed flow draws out and brings back."""

import numpy as np

from spindrift import figures
from spindrift.study import Study


def compare_return(study: Study, published: dict[int, float], quick_cells: int) -> None:
    """`published` holds plicRDF's errors by resolution (Scheufler and Roenby 2019)."""
    sizes = study.resolutions([quick_cells], list(published))
    cases = {
        (normal, n): study.variant(f"{normal} {n}")
        .grid(cells=n)
        .schemes(interfaceNormal=normal)
        .control(purgeWrite=1)
        for n in sizes
        for normal in (("MYC", "centroidFit") if n <= 64 else ("centroidFit",))
    }
    for (normal, cells), case in study.run(cases).items():
        start, end = case.frame(0), case.frame()
        error = float((np.abs(end.alpha - start.alpha) * start.volumes).sum())
        if normal == "centroidFit" and cells in published:
            study.at_most(
                f"{cells} cells, {normal}: L1 error (plicRDF has {published[cells]:.3g})",
                error,
                1.15 * published[cells],
            )
        else:
            study.note(f"{cells} cells, {normal}: L1 error", error)
    study.save(figures.frames_figure([start, case.frame(end.time / 2), end]))
