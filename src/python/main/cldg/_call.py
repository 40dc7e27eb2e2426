"""Waits for work in Java, and turns its warnings, its faults and Ctrl-C into Python's."""

import contextlib
import numbers
import threading
import time
from collections.abc import Callable, Iterator, Mapping

import jpype

from . import _exit
from ._errors import SolverError, warn
from ._jvm import Java, java, prepare_call
from ._keys import Draft, PathLike, Value

TURN_MILLISECONDS = 50
BRIEF_MILLISECONDS = 100
"""Work that is expected to be brief stays on the caller's thread for so long. That saves two changes of thread."""

CLASSES: Mapping[str, type[Exception]] = {
    "INPUT": ValueError,
    "SOLVER": SolverError,
    "MEMORY": MemoryError,
    "FILE": OSError,
    "STOPPED": InterruptedError,
}


def was_brief(start: float) -> bool:
    return time.perf_counter() - start < BRIEF_MILLISECONDS / 4000


def exception(fault: Java) -> Exception:
    return CLASSES.get(str(fault.kind()), RuntimeError)(str(fault.message()))


@contextlib.contextmanager
def translated() -> Iterator[None]:
    """Guards calls that go straight to Java."""
    prepare_call()
    try:
        yield
    except jpype.JException as thrown:
        raise exception(java("python.Fault").of(thrown)) from None


class Call:
    """A case, and the jobs that are made of it."""

    def __init__(self, draft: Draft, threads: int) -> None:
        self.draft = draft
        self.threads = threads
        self.java = java("python.Call")(draft.java, threads)

    @staticmethod
    def of(case: PathLike | None, keys: Mapping[str, Value], threads: int | None) -> "Call":
        """Reads the arguments of `run`."""
        if threads is not None and not (isinstance(threads, numbers.Integral) and 1 <= threads < 2**31):
            raise ValueError(f"threads: the value is {threads!r}; give a whole number, 1 or more")
        java("python.Call")
        with translated():
            return Call(Draft.of(case, keys), int(threads or 0))

    def finish(self, job: Java) -> Java:
        """Runs a job and returns its result. On any exception, Ctrl-C among them, the job ends first."""
        with _exit.put_off():
            try:
                while not _has_ended(job):
                    if _exit.is_due():
                        raise SystemExit
                    self.relay()
            except BaseException as interruption:
                _stop(job, interruption)
                raise
        self.relay()
        if (fault := job.fault()) is not None:
            raise exception(fault)
        return job.result()

    def here(self, work: Callable[[], Java]) -> Java:
        """Does some work on this thread, where Ctrl-C must wait for it."""
        prepare_call()
        try:
            if threading.current_thread() is threading.main_thread():
                return work()
            with _exit.put_off():
                return work()
        except jpype.JException as thrown:
            self.raise_from_functions()
            raise exception(java("python.Fault").of(thrown)) from None

    def relay(self) -> None:
        """Raises what a function of the case has raised, and gives the new warnings."""
        self.raise_from_functions()
        self.warn()

    def raise_from_functions(self) -> None:
        if raised := self.draft.raised[:1]:
            self.draft.raised.clear()
            raise raised[0]

    def warn(self) -> None:
        while (found := self.java.nextWarning()) is not None:
            figures = {str(name): float(value) for name, value in found.figures().items()}
            warn(str(found.kind().id()), str(found.text()), float(found.time()), figures)


def _has_ended(job: Java) -> bool:
    return bool(job.endsWithin(TURN_MILLISECONDS))


def _stop(job: Java, interruption: BaseException) -> None:
    """A second Ctrl-C is ignored, since the job may be writing its checkpoint or changing a solver."""
    while True:
        with contextlib.suppress(KeyboardInterrupt):
            job.cancel()
            if _has_ended(job):
                break
    if (fault := job.fault()) is not None and str(fault.kind()) == "STOPPED":
        interruption.add_note(str(fault.message()))
