"""Measures the supercontinuum against the peer in `fibre_peer.py`, and writes perf-results/fibre.md.

Run it with a Python that has the package and SciPy, and pyFFTW if there is one.
"""

import os

# The peer gets one thread, as cldg does. NumPy reads this when it is loaded.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import argparse
import functools
import itertools
import re
import statistics
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

import fibre_peer as peer
import numpy as np
import scipy

import cldg

ROOT = Path(__file__).resolve().parent.parent
CASE = "supercontinuum"
ERROR = 1e-4
ROUNDS, COLD_ROUNDS = 5, 3
# What --search found.
CHEAPEST = peer.Settings(10800, 1e-13, 5e-9)
TIGHT = peer.Settings(16384, 1e-9, 1e-10)
ENSEMBLE = ("--set", "pulse.noise=shot", "--set", "fibre.length=1 cm", "--runs", "10")


def race(sides: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """Returns the median seconds of each side, which take turns."""
    times: list[list[float]] = [[] for _ in sides]
    for _, (side, taken) in itertools.product(range(rounds), zip(sides, times, strict=True)):
        start = time.perf_counter()
        side()
        taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def waves_of(result: cldg.Result) -> np.ndarray:
    repeats_first = np.isclose(result.x[-1] - result.x[0], peer.WINDOW, rtol=1e-9)
    return peer.band_of(result.u[-1, : -1 if repeats_first else None])


def loosest(points: int, rtol: float, truth: np.ndarray) -> peer.Settings | None:
    """Returns the settings with the largest atol, of ten to a decade, that reach the error."""
    before = np.inf
    for power in range(82, 95):
        settings = peer.Settings(points, rtol, float(f"{10 ** (-power / 10):.2g}"))
        error = peer.error(peer.solve(settings).waves, truth)
        print(f"{settings}: {error:.2e}", flush=True)
        if error <= ERROR:
            return settings
        # The grid or rtol holds the error up.
        if error > 0.9 * before:
            break
        before = error
    return None


def search(truth: np.ndarray) -> peer.Settings:
    sizes, rtols = (10240, 10368, 10800, 11520, 12288), (1e-13, 1e-7)
    found = [s for points, rtol in itertools.product(sizes, rtols) if (s := loosest(points, rtol, truth))]
    times = race([functools.partial(peer.solve, settings) for settings in found], 3)
    return min(zip(times, found, strict=True))[1]


def command(launcher: str, *words: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([launcher, *words, "--out", f"{folder}/out"], check=True, capture_output=True)


def warm(settings: peer.Settings, truth: np.ndarray) -> str:
    problem = cldg.Problem(CASE, tolerance=ERROR, threads=1)
    theirs, tight = peer.solve(settings), peer.solve(TIGHT)
    own = [problem.run() for _ in range(3)][-1]
    peer_seconds, seconds = race([lambda: peer.solve(settings), problem.run], ROUNDS)
    summary = own.summary
    return f"""
## To an error of {ERROR:g}, warm on one thread

| by | settings | error | seconds | ratio |
|---|---|---:|---:|---:|
| The peer | {settings.points} points, rtol {settings.rtol:g}, atol {settings.atol:g}: {theirs.evaluations} rates \
| {peer.error(theirs.waves, truth):.1e} | {peer_seconds:.2f} | 1 |
| cldg, verified | the tolerance alone: {summary["passes"]} passes, on up to {summary["max_unknowns"]} points \
| {peer.error(waves_of(own), truth):.1e} | {seconds:.2f} | {seconds / peer_seconds:.2f} |

With {TIGHT.points} points, rtol {TIGHT.rtol:g} and atol {TIGHT.atol:g}, the peer is within \
{peer.error(tight.waves, truth):.1e} of cldg's tight run.
"""


def cold(launcher: str) -> str:
    command(launcher, "run", "soliton")
    run, one, two = race(
        [
            lambda: command(launcher, "run", CASE, "--tolerance", str(ERROR)),
            lambda: command(launcher, "ensemble", CASE, *ENSEMBLE, "--threads", "1"),
            lambda: command(launcher, "ensemble", CASE, *ENSEMBLE, "--threads", "2"),
        ],
        COLD_ROUNDS,
    )
    return f"""
## From start to exit, with the report

| command | seconds |
|---|---:|
| `cldg run {CASE}` | {run:.1f} |
| An ensemble of {ENSEMBLE[-1]} runs with shot noise over {ENSEMBLE[3].partition("=")[2]}, on one thread | {one:.1f} |
| The same on two threads, which is {one / two:.2f} times as fast | {two:.1f} |
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--search", action="store_true", help="seek the peer's cheapest settings again")
    parser.add_argument("--launcher", default=str(ROOT / "cldg"), help="the command for the cold runs")
    parser.add_argument("--out", type=Path, default=ROOT / "perf-results" / "fibre.md")
    flags = parser.parse_args()
    warnings.simplefilter("ignore", cldg.SolverWarning)
    truth = waves_of(cldg.Problem(CASE, tolerance=1e-7, verify=False).run())
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["an unknown processor"]
    page = f"""# The supercontinuum

Made by `benchmarks/fibre.py` on {os.cpu_count()} cores of {processor[0]}; SciPy {scipy.__version__} with {peer.FFT}.
Errors are relative, in L² at the end. [The method](../benchmarks/README.md#a-fibre).
"""
    page += warm(search(truth) if flags.search else CHEAPEST, truth) + cold(flags.launcher)
    flags.out.write_text(page)
    print(page)


if __name__ == "__main__":
    main()
