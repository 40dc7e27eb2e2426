"""Draws snapshots with Matplotlib."""

from collections.abc import Mapping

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


def draw(
    x: NDArray[np.float64],
    t: NDArray[np.float64],
    fields: Mapping[str, NDArray[np.complex128]],
    x_label: str,
    t_label: str,
) -> Figure:
    if len(t) == 0:
        raise ValueError("the run has no snapshot to plot")
    moduli = {name: np.abs(values) for name, values in fields.items()}
    columns = 2 if len(t) > 1 else 1
    size = (5.5 * columns, 3.6 * len(fields))
    figure, rows = plt.subplots(
        len(fields), columns, figsize=size, squeeze=False, sharex=True, layout="constrained", FigureClass=_ShownOnce
    )
    for row, (name, modulus) in zip(rows, moduli.items(), strict=True):
        if len(t) > 1:
            image = row[0].pcolormesh(x, t, modulus, shading="nearest", vmin=0, rasterized=True)
            figure.colorbar(image, ax=row[0])
            row[0].set(title=f"|{name}|", xlabel=x_label, ylabel=t_label, ylim=(t.min(), t.max()))
        for n in sorted({0, len(t) - 1}):
            row[-1].plot(x, modulus[n], "-" if n == len(t) - 1 else "--", label=f"{t[n]:.6g}")
        row[-1].set(xlabel=x_label, ylabel=f"|{name}|", xlim=_view(x, list(moduli.values())))
        row[-1].legend(title=t_label)
    return figure


def _view(x: NDArray[np.float64], moduli: list[NDArray[np.float64]]) -> tuple[float, float]:
    """Returns the range in which any field is ever visible, with a margin."""
    seen = x[np.any([modulus.max(axis=0) > VISIBLE * modulus.max() for modulus in moduli], axis=0)]
    if len(seen) < 2:
        return x[0], x[-1]
    margin = (seen[-1] - seen[0]) / 10
    return max(x[0], seen[0] - margin), min(x[-1], seen[-1] + margin)
