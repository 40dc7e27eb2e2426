"""Stops the runs of daemon threads as Python exits. JPype ends Java next, and hangs or crashes if they go on."""

import atexit
import contextlib
import threading
from collections.abc import Iterator

from ._jvm import is_forked

PATIENCE_SECONDS = 10

_begun = threading.Event()
_unfinished: set[threading.Event] = set()


def is_due() -> bool:
    """Returns whether this thread must stop its work in Java. The main thread may still run exit functions."""
    return _begun.is_set() and threading.current_thread() is not threading.main_thread()


@contextlib.contextmanager
def put_off() -> Iterator[None]:
    """Makes the exit wait for a block that heeds `is_due`. Its thread then sleeps, lest it call Java again."""
    finished = threading.Event()
    _unfinished.add(finished)
    try:
        yield
    finally:
        _unfinished.remove(finished)
        finished.set()
        if is_due():
            threading.Event().wait()


@atexit.register  # After JPype's own function, so that it runs before that.
def _wait_for_threads() -> None:
    _begun.set()
    if not is_forked():
        for finished in _unfinished.copy():
            finished.wait(PATIENCE_SECONDS)
