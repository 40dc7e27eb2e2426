"""The program that `fibre.py` compares with: the supercontinuum by SciPy's RK45 in the interaction picture.

That is the method of gnlse-python. Units are ps, m and W, and a wave exp(ikx) has the angular frequency CARRIER - k.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.fft
from scipy.integrate import RK45

try:
    import pyfftw
except ImportError:
    pyfftw = None

WINDOW, LENGTH, GAMMA = 12.5, 0.15, 0.11
WIDTH, PEAK_POWER = 0.05, 1e4
WAVELENGTH, SHORTEST, LONGEST = 835, 400, 2500
CARRIER = 2 * math.pi * 299792.458 / WAVELENGTH
# From the second on, in ps^n/km.
BETAS = (-11.830, 8.1038e-2, -9.5205e-5, 2.0737e-7, -5.3943e-10, 1.3486e-12, -2.5495e-15, 3.0524e-18, -1.7140e-21)
RAMAN_SHARE, TAU1, TAU2 = 0.18, 0.0122, 0.032
# The band's waves, by their numbers n: k = 2πn / WINDOW.
SPACING = 2 * math.pi / WINDOW
NUMBERS = np.arange(
    math.ceil(CARRIER * (1 - WAVELENGTH / SHORTEST) / SPACING),
    math.floor(CARRIER * (1 - WAVELENGTH / LONGEST) / SPACING) + 1,
)
FFT = "FFTW" if pyfftw else "SciPy's FFT"


class Settings(NamedTuple):
    points: int
    rtol: float
    atol: float


class Outcome(NamedTuple):
    waves: np.ndarray
    evaluations: int


def transform(name: str, like: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    """Returns a transform of such arrays. Its result lasts until the next call."""
    chosen: Callable[[np.ndarray], np.ndarray] = getattr(scipy.fft, name)
    if pyfftw:
        chosen = getattr(pyfftw.builders, name)(like, planner_effort="FFTW_MEASURE")
    return chosen


def band_of(u: np.ndarray) -> np.ndarray:
    """Returns the amplitudes of the band's waves, from values on a grid over the window."""
    return np.take(np.fft.fft(u, norm="forward"), NUMBERS)


def error(waves: np.ndarray, reference: np.ndarray) -> float:
    return float(np.linalg.norm(waves - reference) / np.linalg.norm(reference))


def solve(settings: Settings) -> Outcome:
    """Returns the amplitudes at the end. The unknowns are the band's waves, which come first on the grid."""
    points, count = settings.points, len(NUMBERS)
    k = SPACING * NUMBERS
    phase = sum(1e-3 * beta * (-k) ** n / math.factorial(n) for n, beta in enumerate(BETAS, 2))
    strength = 1j * GAMMA * points * (1 - k / CARRIER) * points
    shifts = SPACING * np.arange(points // 2 + 1)
    delayed = (TAU1**2 + TAU2**2) / (TAU1**2 * (1 + 1j * shifts * TAU2) ** 2 + TAU2**2)
    response = 1 - RAMAN_SHARE + RAMAN_SHARE * delayed
    padded, turn = np.zeros(points, complex), np.empty(count, complex)
    ifft, fft = transform("ifft", padded.copy()), transform("fft", padded.copy())
    rfft, irfft = transform("rfft", np.zeros(points)), transform("irfft", response.copy())
    turned_to = math.nan

    def rate(z: float, waves: np.ndarray) -> np.ndarray:
        nonlocal turned_to
        if z != turned_to:
            turned_to = z
            np.cos(z * phase, out=turn.real)
            np.sin(z * phase, out=turn.imag)
        np.multiply(waves, turn, out=padded[:count])
        u = ifft(padded)
        power = u.real**2
        power += u.imag**2
        spectrum = rfft(power)
        spectrum *= response
        u *= irfft(spectrum)
        result: np.ndarray = fft(u)[:count] * strength
        result *= turn.conj()
        return result

    x = WINDOW * (np.arange(2**15) / 2**15 - 0.5)
    first = band_of(math.sqrt(PEAK_POWER) / np.cosh(2 * math.acosh(math.sqrt(2)) * x / WIDTH))
    # These are the steps of solve_ivp, with none of them kept.
    steps = RK45(rate, 0, first, LENGTH, rtol=settings.rtol, atol=settings.atol)
    while steps.status == "running":
        steps.step()
    return Outcome(steps.y * np.exp(1j * LENGTH * phase), steps.nfev)
