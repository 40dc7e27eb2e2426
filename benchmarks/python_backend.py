"""Measures cldg as a backend of Python, and prints Markdown. Run it with a Python that has the package and SciPy.

Arguments name the sections to run; the default is all. Each figure is the median of interleaved rounds.
"""

import os
import re
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import python_peers as peers

import cldg

ROUNDS = 9
WARM_SECONDS = 6
PULSE: Mapping[str, Any] = {"domain": (-20, 20), "end": 1, "initial": "A*sech(x)", "parameters": {"A": 1.0}}
AMPLITUDES = np.linspace(0.5, 2, 7)
TOLERANCE = 1e-6


def race(sides: Sequence[Callable[[], object]], warm: float = WARM_SECONDS) -> list[float]:
    """Returns the seconds of each side. A turn repeats its side for about 50 ms."""
    end = time.perf_counter() + warm
    times = [peers.seconds(side) for side in sides]
    while time.perf_counter() < end:
        times = [peers.seconds(side, 1 + int(0.05 / taken)) for side, taken in zip(sides, times, strict=True)]
    repeats = [1 + int(0.05 / taken) for taken in times]
    rounds = [[peers.seconds(side, count) for side, count in zip(sides, repeats, strict=True)] for _ in range(ROUNDS)]
    return [statistics.median(column) for column in zip(*rounds, strict=True)]


def table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n\n| {' | '.join(columns)} |\n{'|---' * len(columns)}|", flush=True)


def row(*cells: object) -> None:
    print(f"| {' | '.join(f'{cell:.3g}' if isinstance(cell, float) else str(cell) for cell in cells)} |", flush=True)


def overhead() -> None:
    table("What a call adds to the solver's own time, in ms", "call", "first", "after 100", "warm", "solver, warm")
    problem = cldg.Problem(**PULSE)
    calls = {
        "`Problem.run`": (lambda a: problem.run(parameters={"A": a}), 30_000),
        "`cldg.run`, 2 snapshots": (lambda a: cldg.run(**{**PULSE, "parameters": {"A": a}}, every=1), 3000),
        "`cldg.run`, 101 snapshots": (lambda a: cldg.run(**{**PULSE, "parameters": {"A": a}}), 1000),
    }
    for name, (call, count) in calls.items():
        added, own = [], []
        for n in range(count):
            start = time.perf_counter()
            own.append(1e3 * call(0.5 + n % 100 / 200).summary["seconds"])
            added.append(1e3 * (time.perf_counter() - start) - own[-1])
        row(name, added[0], *map(statistics.median, (added[100:200], added[-500:], own[-500:])))


def against_numpy() -> None:
    table(
        "A sech x to an error of 1e-6: ms for a call, and its ratio to NumPy's",
        *("A", "NumPy's order, points, steps", "NumPy", "verified", "ratio", "one pass", "ratio", "its error"),
        *("NumPy's settings", "ratio"),
    )
    verified, once = cldg.Problem(**PULSE), cldg.Problem(**PULSE, verify=False)
    for amplitude in map(float, AMPLITUDES):
        best = peers.cheapest(amplitude, TOLERANCE, amplitude)
        fixed = cldg.Problem(**PULSE, points=best.points, order=best.order, dt=1 / best.steps)
        sides = [lambda p=problem, a=amplitude: p.run(parameters={"A": a}) for problem in (verified, once, fixed)]
        peer, *own = race([lambda a=amplitude, s=best: peers.solve(a, s), *sides])
        error = peers.error(sides[1]().u[-1, :-1:2], peers.reference(amplitude))
        ratios = [(1e3 * seconds, seconds / peer) for seconds in own]
        row(amplitude, ", ".join(map(str, best[:3])), 1e3 * peer, *ratios[0], *ratios[1], error, *ratios[2])

    table("1000 such calls, with A from 0.5 to 2", "by", "seconds", "ratio")
    amplitudes = np.linspace(0.5, 2, 1000)
    best = peers.cheapest(AMPLITUDES, TOLERANCE, amplitudes[::20])
    runs = [{"parameters": {"A": a}} for a in amplitudes]
    sides = [lambda p=problem: p.map(runs, progress=False) for problem in (verified, once)]
    rounds = [[peers.seconds(side) for side in (lambda: peers.solve(amplitudes, best), *sides)] for _ in range(3)]
    peer, *own = (statistics.median(column) for column in zip(*rounds, strict=True))
    row(f"NumPy on the rows of one array: order {best.order}, {best.points} points, {best.steps} steps", peer, 1)
    for name, seconds in zip(("`map`, verified", "`map`, one pass"), own, strict=True):
        row(name, seconds, seconds / peer)


SCHEMES: Mapping[str, Mapping[str, Any]] = {
    "Fourier, fixed": {"points": 512, "dt": 0.002},
    "Fourier, to 1e-8": {"method": "fourier", "tolerance": 1e-8},
    "LDG, fixed": {"cells": 128, "degree": 4, "stages": 2, "dt": 0.005},
    "LDG, to 1e-8": {"method": "ldg", "tolerance": 1e-8},
}


def gradients() -> None:
    table("A run with its gradient, over a plain one", "entries", *SCHEMES)
    x, t = np.linspace(-20, 20, 1000), np.linspace(0, 1, 1000)
    steered = {
        "potential": "w*x^2*exp(-x^2/50)*cos(2*t) + p*x*exp(-x^2/50)",
        "parameters": {"A": 1.2, "w": 0.3, "p": 0.5},
    }
    kinds: Mapping[str, Mapping[str, Any]] = {
        "3, in a V that moves": steered,
        "3, in the data and f": {
            "initial": "A*sech(x/w)",
            "nonlinearity": "g*s",
            "parameters": {"A": 1.2, "w": 1, "g": 2},
        },
        "1000, of V(x)": {"potential": "v(x)", "tables": {"v": (x, np.sin(x) * np.exp(-x * x / 50))}},
        "1000, of a control, linear": {
            "potential": "c(t)*x*exp(-x^2/50)",
            "tables": {"c": {"x": t, "y": np.sin(6 * t), "between": "linear"}},
        },
        "1000, of a control, smooth": {"potential": "c(t)*x*exp(-x^2/50)", "tables": {"c": (t, np.sin(6 * t))}},
    }
    for name, kind in kinds.items():
        ratios = []
        for scheme in SCHEMES.values():
            keys = {**PULSE, **kind, **scheme, "observe": {"overlap": "abs(integral(u*sech(x + 0.5)))^2"}, "threads": 1}
            plain, both = race(
                [cldg.Problem(**keys).run, cldg.Problem(**keys, gradient="overlap").run], WARM_SECONDS / 2
            )
            ratios.append(both / plain)
        row(name, *ratios)


def tables() -> None:
    table("A run with V from a table of 4096 values, over one with its formula", "call", *SCHEMES)
    x = np.linspace(-20, 20, 4096)
    both = (
        {"potential": "sin(x)*exp(-x^2/50)"},
        {"potential": "v(x)", "tables": {"v": (x, np.sin(x) * np.exp(-x * x / 50))}},
    )
    ways: Mapping[str, Callable[[Mapping[str, Any]], Callable[[], object]]] = {
        "`Problem.run`": lambda keys: cldg.Problem(**keys).run,
        "`cldg.run`": lambda keys: lambda: cldg.run(**keys, every=1),
    }
    for name, way in ways.items():
        times = [race([way({**PULSE, **v, **scheme}) for v in both], WARM_SECONDS / 2) for scheme in SCHEMES.values()]
        row(name, *(tabled / formula for formula, tabled in times))


WAYS: Mapping[str, tuple[float, Mapping[str, Any]]] = {
    "a soliton": (5, {"domain": (-40, 40), "initial": "sech(x + 10)*exp(2i*x)"}),
    "a bound state": (3, {"domain": (-30, 30), "initial": "2*sech(x)"}),
    "a collision": (5, {"domain": (-40, 40), "initial": "sech(x + 10)*exp(2i*x) + sech(x - 10)*exp(-2i*x)"}),
    "a shaken trap": (
        6,
        {
            "domain": (-12, 12),
            "initial": "exp(-(x - 1)^2/2)",
            "potential": "x^2*(1 + 0.2*sin(t))",
            "nonlinearity": "-2*s",
        },
    ),
}


def legs() -> None:
    table(
        "A `Solver` to 1e-8 in 100 legs, over one leg",
        "problem",
        "method",
        "steps in one leg",
        "ratio",
        "error / tolerance",
    )
    for name, (end, case) in WAYS.items():
        for method in ("fourier", "ldg"):
            keys = {**case, "method": method, "tolerance": 1e-8, "threads": 1}

            def advance(count: int, last: float = end, given: Any = keys) -> cldg.Solver:
                with cldg.Solver(**given) as solver:
                    for leg in range(1, count + 1):
                        solver.advance_to(last * leg / count)
                    return solver

            one, many = race([lambda go=advance: go(1), lambda go=advance: go(100)], WARM_SECONDS / 2)
            truth, found = advance(1, given=keys | {"tolerance": 1e-10}), advance(100)
            error = np.sqrt(found.weights @ abs(found.u - truth.sample(found.x)) ** 2 / found.charge)
            row(name, method, advance(1).statistics["steps"], many / one, float(error) / 1e-8)


def memory() -> None:
    table("The memory of the process over 100,000 calls in random order", "calls", "MiB", "results with other bits")
    problem = cldg.Problem(
        **PULSE, potential="0.1*A*x^2*exp(-x^2)", tolerance=1e-3, observe={"centre": "integral(x*s)"}
    )
    known: dict[float, bytes] = {}
    wrong = 0
    for n, amplitude in enumerate(np.random.default_rng(1).choice(np.linspace(0.5, 1, 50), 100_000), 1):
        result = problem.run(parameters={"A": amplitude})
        bits = result.u.tobytes() + result.observed["centre"].tobytes()
        wrong += known.setdefault(amplitude, bits) != bits
        if n in (1000, 10_000) or n % 25_000 == 0:
            row(n, int(Path("/proc/self/statm").read_text().split()[1]) // 256, wrong)


SECTIONS = {section.__name__: section for section in (overhead, against_numpy, gradients, tables, legs, memory)}

if __name__ == "__main__":
    warnings.simplefilter("ignore", cldg.SolverWarning)
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["an unknown processor"]
    print("# cldg as a backend of Python\n")
    print(
        f"Made by `benchmarks/python_backend.py` on {os.cpu_count()} cores of {processor[0]}; NumPy {np.__version__}."
    )
    for wanted in sys.argv[1:] or SECTIONS:
        SECTIONS[wanted]()
