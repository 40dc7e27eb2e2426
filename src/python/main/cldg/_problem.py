"""Many runs of one case."""

import os
import sys
import threading
import time
from collections.abc import Iterable, Mapping

import jpype

from . import _exit
from ._call import BRIEF_MILLISECONDS, Call, translated, was_brief
from ._errors import SolverError
from ._jvm import Java
from ._keys import PathLike, Value
from ._result import Result
from ._run import fetched

CHANGES = ("parameters", "tables", "initial", "seed", "pulse", "fibre")

FOREVER_MILLISECONDS = 2**40
QUIET_SECONDS = 2
"""A map shows its progress from then on."""


class Problem:
    """A case that is read and compiled once, and then run with other parameters, tables, data or fibres.

    It takes the arguments of `run` but `out`, and keeps only the first and last snapshot unless `every` is given. A
    result does not depend on the runs before it, and any number of threads may call it at once.
    """

    __module__ = "cldg"

    def __init__(self, case: PathLike | None = None, /, *, threads: int | None = None, **keys: Value) -> None:
        if keys.pop("out", None) is not None or keys.pop("overwrite", None):
            raise ValueError("out: a Problem writes no files; for a result folder, call cldg.run")
        self._first = Call.of(case, keys, threads)
        self._case = self._first.finish(self._first.java.prepare())
        self._was_brief = False

    def run(self, **changes: Value) -> Result:
        """Solves the case with other `parameters`, `tables`, `initial`, `seed`, `pulse` or `fibre`, for this run alone.

        A table may be given by new values alone. It raises what `cldg.run` does.
        """
        start = time.perf_counter()
        call = self._call(changes, self._first.threads)
        results = call.here(lambda: call.java.runHere(BRIEF_MILLISECONDS)) if self._was_brief else None
        if results is None:
            results = call.finish(call.java.runInMemory())
        self._was_brief = was_brief(start)
        return _concluded(call, results)

    def _call(self, changes: Mapping[str, Value], threads: int) -> Call:
        if not isinstance(changes, Mapping):
            raise ValueError(
                f"{type(changes).__name__} cannot stand here; give a dict, as in {{'parameters': {{'A': 2}}}}"
            )
        for name in changes:
            if name not in CHANGES:
                raise ValueError(f"{name}: a run of a Problem changes only {', '.join(CHANGES)}; make another Problem")
        with translated():
            given = {name: value for name, value in changes.items() if value is not None}
            return Call(self._first.draft.over(self._case, given), threads)

    def map(self, runs: Iterable[Mapping[str, Value]], *, progress: bool = True) -> list[Result | Exception]:
        """Makes a run for each dict of keywords for `run`, on all cores, and returns the results in order.

        A run that fails gives its exception in its place. Ctrl-C stops them all. Long work shows its progress on
        standard error, unless `progress` is False.
        """
        return _Map(self, list(runs)).finish(progress)


def _concluded(call: Call, results: Java) -> Result:
    """Each call into Java costs time, so only a run that has something to say is asked."""
    try:
        result = fetched(results)
    except SolverError:
        call.relay()
        raise
    if result.summary["warnings"]:
        call.warn()
    return result


class _Map:
    """Each worker takes the next run, and holds Python's lock only between two."""

    def __init__(self, problem: Problem, runs: list[Mapping[str, Value]]) -> None:
        self._problem = problem
        self._runs = runs
        self._open = iter(range(len(runs)))
        self._outcomes: dict[int, Result | Exception] = {}
        self._warning: dict[int, Call] = {}
        self._running: set[Call] = set()
        self._is_stopped = False
        cores = problem._first.threads or len(
            os.sched_getaffinity(0) if sys.platform == "linux" else range(os.cpu_count() or 1)
        )
        self._workers = [threading.Thread(target=self._work, daemon=True) for _ in range(min(cores, len(runs)))]
        self._threads = cores // max(1, len(self._workers))

    def _work(self) -> None:
        try:
            for index in self._open:
                if self._is_stopped:
                    return
                try:
                    self._outcomes[index] = self._run(index)
                except Exception as failure:
                    self._outcomes[index] = failure
        finally:
            jpype.JClass("java.lang.Thread").detach()

    def _run(self, index: int) -> Result:
        call = self._problem._call(self._runs[index], self._threads)
        self._running.add(call)
        try:
            results = call.here(lambda: call.java.runHere(FOREVER_MILLISECONDS))
        finally:
            self._running.remove(call)
        if results is None:
            raise InterruptedError
        result = fetched(results)
        if result.summary["warnings"]:
            self._warning[index] = call
        return result

    def finish(self, progress: bool) -> list[Result | Exception]:
        start, is_shown = time.monotonic(), False
        try:
            for worker in self._workers:
                worker.start()
            for worker in self._workers:
                while worker.is_alive():
                    worker.join(0.25)
                    if _exit.is_due():
                        raise SystemExit
                    if progress and time.monotonic() - start > QUIET_SECONDS:
                        is_shown = True
                        self._show("")
        except BaseException:
            self._stop()
            raise
        finally:
            if is_shown:
                self._show("\n")
        for index in sorted(self._warning):
            self._warning[index].warn()
        return [self._outcomes[index] for index in range(len(self._runs))]

    def _show(self, end: str) -> None:
        print(f"\rcldg: {len(self._outcomes)} of {len(self._runs)} runs", end=end, file=sys.stderr, flush=True)

    def _stop(self) -> None:
        self._is_stopped = True
        while self._running:
            for call in self._running.copy():
                call.java.cancel()
            time.sleep(0.01)
