"""A dye is conserved and stays within its bounds through a dam break."""

from spindrift import analysis, figures
from spindrift.study import Study


def compare(study: Study) -> None:
    cells = study.resolutions([32], [96])[-1]
    cases = {
        d: study.variant(d)
        .grid(cells=cells)
        .merge("system/controlDict", "functions", dye=f"{{ D {d}; }}")
        for d in (0, 0.002)
    }
    figure, axes = figures.panels(2)
    for plot, (diffusivity, case) in zip(axes, study.run(cases).items(), strict=True):
        _, amount, least, most = case.table("dye", "scalar.dat").T
        study.at_most(
            f"D = {diffusivity}: drift of the dye's amount",
            analysis.drift(amount / amount[0]),
            1e-8,
        )
        study.at_most(
            f"D = {diffusivity}: dye beyond 0 and 1", max(0, -least.min(), most.max() - 1), 1e-9
        )
        frame = case.frame(4)
        figures.draw_section(plot, frame, frame.fields["dye"] * frame.alpha)
        plot.set_title(f"dye in the water at t = 4, D = {diffusivity}")
    study.save(figure)
