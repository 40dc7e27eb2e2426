"""Prints what a warm call of cldg.run adds to the solver's own time. Run it with a Python that has the package.

The columns are medians, in milliseconds:

    stepping  the summary's `seconds`, which leaves out the snapshots
    Java      the solver's whole run with its snapshots, of a case that is already read and has no Python function
    Python    the call of cldg.run
    added     Python less Java, in turns that alternate
"""

import os
import statistics
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

import cldg
from cldg._jvm import java
from cldg._keys import Draft

WARM_UP = 30
TIMED = 50
PULSE = {"domain": (-40, 40), "end": 1, "initial": "2*sech(x)", "tolerance": 1e-9}
FUNCTION = {"initial": lambda x: 2 / np.cosh(x)}

# An example, its keys, and what Python gives in place of their formulas.
CASES: Mapping[str, tuple[str | None, Mapping[str, Any], Mapping[str, Any]]] = {
    "pulse, 101 snapshots": (None, PULSE, FUNCTION),
    "pulse, 2 snapshots": (None, PULSE | {"every": 1}, FUNCTION),
    "soliton, 101 snapshots": ("soliton", {"end": 1}, {}),
}


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def measure(example: str | None, keys: Mapping[str, Any], functions: Mapping[str, Any]) -> list[float]:
    launch = java("batch.run.Launch")(Draft(example, keys).java.build(), os.cpu_count(), java("Backend").AUTO)
    silent = java("batch.run.RunListener").SILENT
    turns = []
    for _ in range(WARM_UP + TIMED):
        in_java, _ = timed(lambda: java("batch.run.MemoryRun").of(launch, silent))
        in_python, result = timed(lambda: cldg.run(example, **{**keys, **functions}))
        turns.append((result.summary["seconds"], in_java, in_python, in_python - in_java))
    return [1e3 * statistics.median(column) for column in zip(*turns[WARM_UP:], strict=True)]


def main() -> None:
    print(f"{'':24}" + "".join(f"{title:>10}" for title in ("stepping", "Java", "Python", "added")))
    for name, case in CASES.items():
        print(f"{name:24}" + "".join(f"{value:10.1f}" for value in measure(*case)), flush=True)


if __name__ == "__main__":
    main()
