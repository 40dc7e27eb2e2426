"""What a run gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def chosen(names: list[str], field: str | None) -> str:
    """Returns the field that a caller means. With no name, that is the only one, or else u."""
    name = field if field is not None else names[0] if len(names) == 1 else "u"
    if name not in names:
        raise ValueError(f"there is no field {name!r}; choose one of {', '.join(names)}")
    return name


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The snapshots and the summary of a run, from `run` or `load`. It holds nothing of Java, and can be pickled."""

    __module__ = "cldg"

    x: NDArray[np.float64]
    """The positions of the samples, both ends of the domain among them."""

    t: NDArray[np.float64]
    """The time of each snapshot."""

    fields: Mapping[str, NDArray[np.complex128]]
    """Each field by its name: fields[name][n, i] is its value at x[i] and t[n]."""

    summary: Mapping[str, Any]
    """The fields of summary.json."""

    _labels: tuple[str, str]

    _observed: Mapping[str, NDArray[np.float64]] | None = None

    @property
    def observed(self) -> Mapping[str, NDArray[np.float64]]:
        """Each observable by its name: observed[name][n] is its value at t[n]."""
        return self._observed or {}

    @property
    def u(self) -> NDArray[np.complex128]:
        """The only field, or the one named u: u[n, i] is u(x[i], t[n])."""
        return self.fields[chosen(list(self.fields), None)]

    def plot(self) -> "Figure":
        """Returns a Matplotlib figure of each field's modulus: over x and t, and at the first and the last time."""
        try:
            from ._plot import draw
        except ModuleNotFoundError as missing:
            raise ImportError("plot needs Matplotlib; install it with 'pip install matplotlib'") from missing
        return draw(self.x, self.t, self.fields, *self._labels)

    def __repr__(self) -> str:
        return f"<cldg.Result: {', '.join(self.fields)} at {len(self.t)} times and {len(self.x)} positions>"
