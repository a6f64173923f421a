"""Damped capillary and gravity waves against the exact solution of Prosperetti (1981)."""

from dataclasses import dataclass

import numpy as np

from spindrift import figures
from spindrift.results import Array
from spindrift.study import Study

K, MU = 2 * np.pi, 0.0182571749236


@dataclass
class Wave:
    rho_above: float
    sigma: float
    gravity: float
    basilisk: dict[int, float]  # its RMS errors, from S. Popinet's test suite

    @property
    def frequency(self) -> float:
        return float(
            np.sqrt(
                ((1 - self.rho_above) * self.gravity * K + self.sigma * K**3) / (1 + self.rho_above)
            )
        )

    def exact(self, times: Array) -> Array:
        """His Laplace transform for equal dynamic viscosities, inverted along Talbot's contour."""
        nodes = 40
        angles = np.pi * (np.arange(nodes) + 0.5) / nodes
        cotangents = 1 / np.tan(angles)
        scale = 0.4 * nodes / times[:, None]
        s = scale * angles * (cotangents + 1j * 1.5)
        slope = scale * (cotangents - angles / np.sin(angles) ** 2 + 1j * 1.5)
        below, above = (K - np.sqrt(K**2 + s * rho / MU) for rho in (1, self.rho_above))
        damping = (
            -4 * K * self.rho_above * s / ((1 + self.rho_above) * (above + self.rho_above * below))
        )
        transform = (1 - self.frequency**2 / (s**2 + damping * s + self.frequency**2)) / s
        amplitude: Array = (np.exp(s * times[:, None]) * transform * slope).imag.mean(axis=1)
        return amplitude


WAVES = {
    "capillary": Wave(1, 1, 0, {32: 0.00639, 64: 0.00227}),
    "gravity": Wave(0.1, 0, 50, {32: 0.00808, 64: 0.00456}),
}


def compare(study: Study) -> None:
    figure, axes = figures.panels(2, 1, (5, 3))
    for plot, (name, wave) in zip(axes, WAVES.items(), strict=True):
        end = 25 / wave.frequency
        cases = {
            n: study.variant(f"{name} {n}").grid(cells=n).control(endTime=end, writeInterval=end)
            for n in study.resolutions([32], [32, 64])
        }
        for case in cases.values():
            case.phase("air", rho=wave.rho_above, nu=MU / wave.rho_above).set(
                "constant/transportProperties", sigma=wave.sigma
            ).set("constant/g", value=f"(0 {-wave.gravity} 0)")
        times = np.linspace(0, end, 500)[1:]
        for cells, case in study.run(cases).items():
            rows = case.table("gauge", "height.dat")
            amplitude = np.interp(times, rows[:, 0], rows[:, 2] / rows[0, 2])
            error = np.sqrt(np.mean((amplitude - wave.exact(times)) ** 2))
            study.at_most(
                f"{name}, {cells} cells: RMS error (Basilisk: {wave.basilisk.get(cells, '?')})",
                error,
                1.5 * wave.basilisk.get(cells, np.inf),
            )
            plot.plot(wave.frequency * times, amplitude, label=f"{cells} cells")
        plot.plot(wave.frequency * times, wave.exact(times), "k:", label="exact")
        plot.set(title=f"{name} wave", xlabel="omega t")
    study.save(figure)
