"""What a run gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _optics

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

    @property
    def time(self) -> NDArray[np.float64]:
        """In a fibre, the time of each sample in ps. It is x."""
        self._optical("link")
        return self.x

    @property
    def distance(self) -> NDArray[np.float64]:
        """In a fibre, the distance of each snapshot in m. It is t."""
        self._optical("link")
        return self.t

    @property
    def power(self) -> NDArray[np.float64]:
        """In a fibre, power[n, i] is the power in W at distance[n] and time[i]."""
        self._optical("link")
        return np.abs(self.u) ** 2

    @property
    def wavelength(self) -> NDArray[np.float64]:
        """In a fibre, the wavelengths of the spectra in nm. They rise."""
        return _optics.LIGHT / self.frequency

    @property
    def frequency(self) -> NDArray[np.float64]:
        """In a fibre, the frequency of each wavelength in THz. They fall, in even steps."""
        return self._spectra.terahertz

    @property
    def spectrum_per_nm(self) -> NDArray[np.float64]:
        """In a fibre, spectrum_per_nm[n, j] is the energy in pJ/nm at distance[n] and wavelength[j]."""
        return self.spectrum_per_thz * (self.frequency / self.wavelength)

    @property
    def spectrum_per_thz(self) -> NDArray[np.float64]:
        """In a fibre, spectrum_per_thz[n, j] is the energy in pJ/THz at distance[n] and frequency[j]."""
        return self._spectra.per_terahertz

    @property
    def pulse(self) -> Mapping[str, Any]:
        """In a fibre, the output's energy_pj, peak_power_w, width_ps and centre_nm."""
        return self._optical("pulse")

    @cached_property
    def _spectra(self) -> _optics.Spectra:
        link = self._optical("link")
        return _optics.spectra(self.u, link, self.summary.get("pulse"))

    def _optical(self, name: str) -> Mapping[str, Any]:
        part: Mapping[str, Any] | None = self.summary.get(name)
        if part is None and (not self.summary or "failure" in self.summary):
            raise AttributeError(f"the run has not reached its end, so its summary has no {name!r}; use x, t and u")
        if part is None:
            raise AttributeError("only a case with pulse and fibre has results in optical units; use x, t and u")
        return part

    def plot(self) -> "Figure":
        """Returns a Matplotlib figure of each field's modulus: over x and t, and at the first and the last time.

        In a fibre it shows the power and the spectrum in that way.
        """
        try:
            from ._plot import draw, draw_fibre
        except ModuleNotFoundError as missing:
            raise ImportError("plot needs Matplotlib; install it with 'pip install matplotlib'") from missing
        if len(self.t) == 0:
            raise ValueError("the run has no snapshot to plot")
        if self.summary.get("link"):
            return draw_fibre(self.distance, self.time, self.power, self.wavelength, self.spectrum_per_nm)
        return draw(self.x, self.t, self.fields, *self._labels)

    def __repr__(self) -> str:
        return f"<cldg.Result: {', '.join(self.fields)} at {len(self.t)} times and {len(self.x)} positions>"
