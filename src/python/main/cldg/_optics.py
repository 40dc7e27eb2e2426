"""The spectra of a pulse in a fibre, from its snapshots."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

LIGHT = 299_792.458
"""In nm THz."""

FAINT = 1e-6
"""A run warns once 1% of the energy is folded in, but a spectrum in dB shows this share."""


class Spectra(NamedTuple):
    """The waves of the band that the samples hold, from the shortest to the longest."""

    terahertz: NDArray[np.float64]
    per_terahertz: NDArray[np.float64]


def spectra(u: NDArray[np.complex128], link: Mapping[str, Any], pulse: Mapping[str, Any] | None) -> Spectra:
    """A wave exp(2πi f x) has the frequency of the carrier less f. The last sample repeats the first."""
    from ._errors import warn  # That module needs Result.

    count = u.shape[1] - 1
    step = link["window_ps"] / count
    carrier = LIGHT / link["carrier_nm"]
    terahertz = carrier - np.fft.fftshift(np.fft.fftfreq(count, step))
    held = Spectra(terahertz, np.abs(step * np.fft.fftshift(np.fft.fft(u[:, :-1]), axes=1)) ** 2)
    highest, lowest = (LIGHT / edge for edge in link["band_nm"])
    needed = 2 * int(max(highest - carrier, carrier - lowest) * link["window_ps"]) + 1
    if count < needed and _is_folded(held, pulse):
        message = "the snapshots have too few samples, so light from beyond this spectrum is folded into it"
        warn("aliased", f"{message}; run with samples={needed + 1}, which holds the whole band")
    # A wave at an edge of the band is part of it, whatever the rounding.
    inside = (terahertz <= highest * (1 + 1e-12)) & (terahertz >= lowest * (1 - 1e-12))
    return Spectra(terahertz[inside], held.per_terahertz[:, inside])


def _is_folded(held: Spectra, pulse: Mapping[str, Any] | None) -> bool:
    """A broad spectrum shows at the ends. A line beyond them moves the mean frequency from that of the summary."""
    terahertz, density = held
    if density[:, [0, -1]].max(initial=0) > FAINT * density.max(initial=0):
        return True
    if not pulse or not pulse["centre_nm"]:
        return False
    moment = density[-1] @ (terahertz - LIGHT / pulse["centre_nm"])
    return bool(abs(moment) > FAINT * density[-1].sum() * (terahertz[0] - terahertz[-1]))
