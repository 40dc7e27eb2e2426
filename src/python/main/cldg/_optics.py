"""The spectra of a pulse in a fibre, from its snapshots."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

LIGHT = 299_792.458
"""In nm THz."""


class Spectra(NamedTuple):
    """The waves of the band that the samples hold, from the shortest to the longest."""

    terahertz: NDArray[np.float64]
    per_terahertz: NDArray[np.float64]


def spectra(u: NDArray[np.complex128], link: Mapping[str, Any]) -> Spectra:
    """A wave exp(2πi f x) has the frequency of the carrier less f. The last sample repeats the first."""
    count = u.shape[1] - 1
    step = link["window_ps"] / count
    terahertz = LIGHT / link["carrier_nm"] - np.fft.fftshift(np.fft.fftfreq(count, step))
    shortest, longest = link["band_nm"]
    # A wave at an edge of the band is part of it, whatever the rounding.
    inside = (terahertz <= LIGHT / shortest * (1 + 1e-12)) & (terahertz >= LIGHT / longest * (1 - 1e-12))
    waves = np.fft.fftshift(np.fft.fft(u[:, :-1]), axes=1)[:, inside]
    return Spectra(terahertz[inside], np.abs(step * waves) ** 2)
