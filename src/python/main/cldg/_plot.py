"""Draws snapshots with Matplotlib."""

from collections.abc import Mapping
from typing import NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

VISIBLE = 1e-3
"""The share of a field's peak below which the view need not show it."""


class _ShownOnce(Figure):
    """A notebook shows the value of a cell, and then every figure that pyplot still holds."""

    def _repr_mimebundle_(self, **_: object) -> None:
        """IPython calls this as it shows the figure."""
        if "inline" in plt.get_backend():
            plt.close(self)


class _Panel(NamedTuple):
    """One quantity: values[n, i] at t[n] and x[i]."""

    name: str
    x: NDArray[np.float64]
    x_label: str
    values: NDArray[np.float64]
    view: tuple[float, float]
    least: float = 0


def draw(
    x: NDArray[np.float64],
    t: NDArray[np.float64],
    fields: Mapping[str, NDArray[np.complex128]],
    x_label: str,
    t_label: str,
) -> Figure:
    moduli = {name: np.abs(values) for name, values in fields.items()}
    view = _view(x, list(moduli.values()))
    return _draw([_Panel(f"|{name}|", x, x_label, modulus, view) for name, modulus in moduli.items()], t, t_label, True)


def draw_fibre(
    distance: NDArray[np.float64],
    time: NDArray[np.float64],
    power: NDArray[np.float64],
    wavelength: NDArray[np.float64],
    spectrum: NDArray[np.float64],
) -> Figure:
    decibels = 10 * np.log10(np.maximum(spectrum / (spectrum.max() or 1), VISIBLE**2))
    view = _view(wavelength, [np.sqrt(spectrum)])
    panels = [
        _Panel("spectrum (dB)", wavelength, "wavelength (nm)", decibels, view, 20 * np.log10(VISIBLE)),
        _Panel("power (W)", time, "time (ps)", power, _view(time, [power])),
    ]
    return _draw(panels, distance, "distance (m)", False)


def _draw(panels: list[_Panel], t: NDArray[np.float64], t_label: str, have_one_x: bool) -> Figure:
    columns = 2 if len(t) > 1 else 1
    figure, rows = plt.subplots(
        len(panels),
        columns,
        figsize=(5.5 * columns, 3.6 * len(panels)),
        squeeze=False,
        sharex=have_one_x or "row",
        layout="constrained",
        FigureClass=_ShownOnce,
    )
    for row, (name, x, x_label, values, view, least) in zip(rows, panels, strict=True):
        if len(t) > 1:
            image = row[0].pcolormesh(x, t, values, shading="nearest", vmin=least, rasterized=True)
            figure.colorbar(image, ax=row[0])
            row[0].set(title=name, xlabel=x_label, ylabel=t_label, ylim=(t.min(), t.max()))
        for n in sorted({0, len(t) - 1}):
            row[-1].plot(x, values[n], "-" if n == len(t) - 1 else "--", label=f"{t[n]:.6g}")
        row[-1].set(xlabel=x_label, ylabel=name, xlim=view)
        row[-1].legend(title=t_label)
    return figure


def _view(x: NDArray[np.float64], moduli: list[NDArray[np.float64]]) -> tuple[float, float]:
    """Returns the range in which any field is ever visible, with a margin."""
    seen = x[np.any([modulus.max(axis=0) > VISIBLE * modulus.max() for modulus in moduli], axis=0)]
    if len(seen) < 2:
        return x[0], x[-1]
    margin = (seen[-1] - seen[0]) / 10
    return max(x[0], seen[0] - margin), min(x[-1], seen[-1] + margin)
