"""The exception and the warning of the package."""

import sys
import warnings
from types import FrameType

from ._result import Result


class SolverError(RuntimeError):
    """A solve failed, as where the solution blows up or there is no stationary state."""

    __module__ = "cldg"

    result: Result | None = None
    """What `run` had recorded up to its last good state. None if it had no state, and for a `Solver`."""


class SolverWarning(UserWarning):
    """Something may spoil or slow a run. The message says what to do."""

    __module__ = "cldg"


def warn(message: str) -> None:
    """Warns at the first line outside the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SolverWarning, stacklevel=level)
