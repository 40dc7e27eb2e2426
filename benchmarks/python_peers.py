"""The NumPy programs that `python_backend.py` compares with: splittings for i u_t + u_xx + 2 |u|² u = 0 on a ring.

Each takes one pulse, or many as the rows of one array. `cheapest` finds the settings that reach an error soonest.
"""

import itertools
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.fft


def mirrored(leading: list[float], count: int) -> list[float]:
    middle = (1 - 2 * sum(leading)) / (count - 2 * len(leading))
    return [*leading, *[middle] * (count - 2 * len(leading)), *reversed(leading)]


# The kicks and the drifts of each order. Those of orders 4 and 6 are by Blanes and Moan (2002).
SCHEMES = {
    2: ([0.5, 0.5], [1.0]),
    4: (
        mirrored([0.0829844064174052, 0.396309801498368, -0.0390563049223486], 7),
        mirrored([0.245298957184271, 0.604872665711080], 6),
    ),
    6: (
        mirrored(
            [0.0414649985182624, 0.198128671918067, -0.0400061921041533, 0.0752539843015807, -0.0115113874206879], 12
        ),
        mirrored([0.123229775946271, 0.290553797799558, -0.127049212625417, -0.246331761062075, 0.357208872795928], 11),
    ),
}
SIZES = (128, 144, 160, 192, 216, 256, 288, 320, 384, 432, 512, 640)
LEFT, LENGTH, END = -20, 40, 1


class Settings(NamedTuple):
    order: int
    points: int
    steps: int
    fft: str = "numpy"


def solve(amplitude: float | np.ndarray, settings: Settings) -> np.ndarray:
    """Returns u at the end for A sech x. The kicks of two steps that meet are taken as one."""
    fft = np.fft if settings.fft == "numpy" else scipy.fft
    kicks, drifts = SCHEMES[settings.order]
    tau = END / settings.steps
    x = LEFT + LENGTH / settings.points * np.arange(settings.points)
    k = 2 * np.pi * np.fft.fftfreq(settings.points, LENGTH / settings.points)
    factors = [np.exp(-1j * share * tau * k * k) for share in drifts]
    u = np.multiply.outer(amplitude, 1 / np.cosh(x))
    u = u * np.exp(2j * kicks[0] * tau * u * u)
    turn = np.empty_like(u)
    for step in range(settings.steps, 0, -1):
        for stage, factor in enumerate(factors, 1):
            u = fft.fft(u)
            u *= factor
            u = fft.ifft(u)
            share = kicks[stage] * (2 if stage == len(factors) and step > 1 else 1)
            angle = u.real**2
            angle += u.imag**2
            angle *= 2 * share * tau
            np.cos(angle, out=turn.real)
            np.sin(angle, out=turn.imag)
            u *= turn
    return u


def waves(u: np.ndarray, count: int = 2048) -> np.ndarray:
    own = np.fft.fftshift(np.fft.fft(u) / u.shape[-1], axes=-1)
    return np.pad(own, [(0, 0)] * (u.ndim - 1) + [((count - u.shape[-1]) // 2,) * 2])


def error(u: np.ndarray, reference: np.ndarray) -> float:
    """Returns the largest relative L² distance of a row from the waves of its reference."""
    return float(np.max(np.linalg.norm(waves(u) - reference, axis=-1) / np.linalg.norm(reference, axis=-1)))


def reference(amplitude: float | np.ndarray) -> np.ndarray:
    return waves(solve(amplitude, Settings(6, 1024, 400)))


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def cheapest(amplitudes: float | np.ndarray, tolerance: float, timed: float | np.ndarray) -> Settings:
    """Returns the settings that meet a tolerance for some amplitudes, and that solve for others in the least time."""
    truth = reference(amplitudes)
    smallest = next(n for n in SIZES if error(solve(amplitudes, Settings(6, n, 400)), truth) < tolerance)
    counts = sorted({round(1.06**n) for n in range(10, 130)})
    found = []
    for order, points in itertools.product(SCHEMES, [n for n in SIZES if n >= smallest][:3]):
        affordable = (Settings(order, points, n) for n in counts if n * len(SCHEMES[order][1]) < 2500)
        found += itertools.islice((s for s in affordable if error(solve(amplitudes, s), truth) < tolerance), 1)
    candidates = [settings._replace(fft=fft) for settings in found for fft in ("numpy", "scipy")]
    return min(candidates, key=lambda settings: min(seconds(lambda: solve(timed, settings)) for _ in range(3)))
