"""One self-contained HTML page for one or more cases, with its pictures beside it."""

import argparse
import base64
import html
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from spindrift import figures, results

STYLE = """body{font:15px/1.5 system-ui,sans-serif;max-width:1080px;
margin:2em auto;padding:0 1em;color:#222}
img{max-width:100%}table{border-collapse:collapse}h2{margin-top:1.6em}
td,th{padding:.2em 1.2em .2em 0;text-align:left;vertical-align:top;border-bottom:1px solid #ddd}"""

Cases = dict[str, Path]


def name_cases(paths: list[Path]) -> Cases:
    """Each by its folder's name, or by its path where two share one."""
    names = [path.resolve().name for path in paths]
    return {
        name if names.count(name) == 1 else str(path): path
        for name, path in zip(names, paths, strict=True)
    }


def summary_of(case: Path) -> dict[str, str]:
    record = case / "postProcessing" / "run.txt"
    lines = record.read_text(errors="replace").splitlines() if record.exists() else []
    summary = {
        key.strip(): value.strip() for key, _, value in (line.partition(":") for line in lines)
    }
    summary.setdefault("Status", "running, or cut off" if lines else "not started")
    if budget := results.read_budget(case):
        water = budget["waterVolume"] - budget["waterIn"] + budget["waterOut"]
        summary["Reached"] = f"t = {budget['Time'][-1]:.6g}, in {len(water) - 1} steps"
        summary["Water gained or lost"] = f"{np.ptp(water) / (water.max() or 1):.1e} of its volume"
    return summary


def summary_table(cases: Cases) -> str:
    summaries = [summary_of(case) for case in cases.values()]
    rows = [["", *cases]]
    for key in dict.fromkeys(key for summary in summaries for key in summary):
        rows.append([key, *(summary.get(key, "") for summary in summaries)])
    cells = (
        "".join(f"<t{'d' if i and j else 'h'}>{html.escape(text)}" for j, text in enumerate(row))
        for i, row in enumerate(rows)
    )
    return "<table><tr>" + "<tr>".join(cells) + "</table>"


def budget_figures(cases: Cases) -> Iterator[tuple[str, Figure]]:
    budgets = {
        name: budget for name, case in cases.items() if (budget := results.read_budget(case))
    }
    if not budgets:
        return
    figure, axes = figures.panels(3)
    figures.draw_histories(axes[0], budgets, "kinetic energy", lambda b: b["kineticEnergy"])
    figures.draw_histories(axes[1], budgets, "total energy", lambda b: b["energy"])
    figures.draw_histories(axes[2], budgets, "top speed", lambda b: b["maxU"])
    yield "Energy", figure
    figure, axes = figures.panels(3)
    figures.draw_histories(
        axes[0],
        budgets,
        "water gained or lost",
        lambda b: b["waterVolume"] - b["waterVolume"][0] - b["waterIn"] + b["waterOut"],
    )
    figures.draw_histories(
        axes[1],
        budgets,
        "alpha beyond 0 and 1",
        lambda b: np.clip(np.fmax(-b["alphaMin"], b["alphaMax"] - 1), 0, None),
    )
    figures.draw_histories(
        axes[2],
        budgets,
        "size of the momentum",
        lambda b: np.hypot(np.hypot(b["momentumX"], b["momentumY"]), b["momentumZ"]),
    )
    yield "Conservation", figure
    figure, axes = figures.panels(2)
    figures.draw_histories(
        axes[0], budgets, "step", lambda b: np.where(b["deltaT"] > 0, b["deltaT"], np.nan)
    )
    figures.draw_histories(
        axes[1], budgets, "pressure iterations a step", lambda b: b["pressureIterations"]
    )
    yield "Cost", figure


def table_figure(cases: Cases) -> Iterator[tuple[str, Figure]]:
    kinds = {
        "height.dat": ("water depth", slice(1, None, 2), ""),
        "force.dat": ("force", slice(1, 4), "xyz"),
        "moment.dat": ("moment", slice(1, 4), "xyz"),
        "p": ("pressure", slice(1, None), ""),
        "entrainment.dat": ("entrained volume", slice(2, 3), ""),
    }
    found = sorted(
        {
            (path.parent.parent.name, file)
            for case in cases.values()
            for file in kinds
            for path in case.glob(f"postProcessing/*/*/{file}")
        }
    )
    if not found:
        return
    figure, grid = figures.panels(1, len(found), (10, 2.6))
    for axes, (function, file) in zip(grid, found, strict=True):
        title, columns, labels = kinds[file]
        for name, case in cases.items():
            rows = results.read_table(case, function, file)
            for number, values in enumerate(rows[:, columns].T):
                label = (
                    f"{name if len(cases) > 1 else ''} {labels[number] if labels else number + 1}"
                )
                axes.plot(
                    rows[:, 0], np.where(values > -1e299, values, np.nan), label=label, linewidth=1
                )
        axes.set(title=f"{function}: {title}", xlabel="time")
    yield "Gauges and loads", figure


def upward_axis(case: Path) -> int:
    components = re.findall(r"[^\s()]+", summary_of(case).get("Gravity", ""))
    return 2 - int(np.argmax(np.abs(np.array(components, dtype=float))[::-1])) if components else 2


def spaced_frames(case: Path, count: int) -> Iterator[results.Frame]:
    listed = [frame for frame in results.list_frames(case) if frame[1].exists()]
    for index in sorted(
        {round(i * (len(listed) - 1) / (count - 1)) for i in range(count if listed else 0)}
    ):
        yield results.read_frame(*listed[index])


def animate(case: Path, file: Path) -> None:
    images = []
    for frame in spaced_frames(case, 25):
        stream = io.BytesIO()
        figures.frames_figure([frame], upward_axis(case)).savefig(stream, dpi=110)
        images.append(Image.open(stream).convert("RGB"))
    images[0].save(file, save_all=True, append_images=images[1:], duration=200, loop=0)


def embedded(file: Path, description: str) -> str:
    data = base64.b64encode(file.read_bytes()).decode()
    return (
        f'<img alt="{html.escape(description)}" src="data:image/{file.suffix[1:]};base64,{data}">'
    )


def write_report(paths: list[Path], folder: Path) -> Path:
    cases = name_cases(paths)
    folder.mkdir(parents=True, exist_ok=True)
    title = html.escape(", ".join(cases))
    parts = [
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>',
        f"<style>{STYLE}</style><h1>{title}</h1>",
        summary_table(cases),
    ]

    def add(heading: str, stem: str, figure: Figure) -> None:
        figures.save(figure, folder / f"{stem}.png")
        parts.append(f"<h2>{html.escape(heading)}</h2>{embedded(folder / f'{stem}.png', heading)}")

    for number, (name, case) in enumerate(cases.items(), 1):
        if frames := list(spaced_frames(case, 6)):
            add(
                f"The interface: {name}",
                f"interface{number}",
                figures.frames_figure(frames, upward_axis(case)),
            )
            animate(case, folder / f"animation{number}.gif")
            parts.append("<h3>In motion</h3>")
            parts.append(embedded(folder / f"animation{number}.gif", f"An animation of {name}"))
    for heading, figure in (*budget_figures(cases), *table_figure(cases)):
        add(heading, heading.split()[0].lower(), figure)
    page = folder / "index.html"
    page.write_text("\n".join(parts), encoding="utf-8", errors="replace")
    return page


def main() -> None:
    parser = argparse.ArgumentParser(prog="spindriftReport", description=__doc__, add_help=False)
    parser.add_argument(
        "cases",
        nargs="*",
        type=Path,
        default=[Path()],
        metavar="case",
        help="by default, this directory",
    )
    parser.add_argument(
        "-o",
        "-output",
        dest="output",
        type=Path,
        help="the folder; by default report/ in the first case",
    )
    parser.add_argument("-h", "-help", "--help", action="help", help="print this and exit")
    arguments = parser.parse_args()
    for case in arguments.cases:
        if not (case / "postProcessing").is_dir() and not (case / "VTK").is_dir():
            sys.exit(f"{case} has no results yet. Run spindrift in it first.")
    try:
        print(
            "Wrote",
            write_report(arguments.cases, arguments.output or arguments.cases[0] / "report"),
        )
    except OSError as error:
        sys.exit(f"The report was not written: {error}")


if __name__ == "__main__":
    main()
