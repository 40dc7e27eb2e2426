"""The exception and the warning of the package."""

import functools
import math
import sys
import warnings
from collections.abc import Mapping
from types import FrameType, MappingProxyType

from ._result import Result

KINDS = (
    "charge energy step event lag outgrown unresolved unseen jump seam walls edge open band window unmet "
    "unverified gradient search metastable scalar uncompiled old-state unchecked-faces exact no-energy data unused "
    "samples aliased spectrum figures resumed folder unknown"
)
"""The names, with spaces between them."""


class SolverError(RuntimeError):
    """A solve failed, as where the solution blows up or there is no stationary state."""

    __module__ = "cldg"

    result: Result | None = None
    """What `run` had recorded up to its last good state. None if it had no state, and for a `Solver`."""


class SolverWarning(UserWarning):
    """Something may spoil or slow a run. The message says what to do."""

    __module__ = "cldg"

    kind = "unknown"
    """What it is about, as in the summary's `warning_kinds`."""

    time = math.nan
    """When in the run it was found, or NaN."""

    figures: Mapping[str, float] = MappingProxyType({})
    """The numbers behind the message, by name."""

    @staticmethod
    def of(kind: str) -> type["SolverWarning"]:
        """Returns the subclass that the warnings of one kind have, as a category for `warnings.filterwarnings`."""
        if kind not in KINDS.split():
            raise ValueError(f"no warning has the kind {kind!r}; the kinds are {KINDS}")
        return _category(kind)

    def __reduce__(self) -> tuple[object, ...]:
        return _of_kind, (self.kind, *self.args), vars(self)


@functools.cache
def _category(kind: str) -> type[SolverWarning]:
    return type("SolverWarning", (SolverWarning,), {"kind": kind, "__module__": "cldg"})


def _of_kind(kind: str, *args: object) -> SolverWarning:
    return SolverWarning.of(kind)(*args)


def warn(kind: str, message: str, time: float = math.nan, figures: Mapping[str, float] | None = None) -> None:
    """Warns at the first line outside the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warning = _of_kind(kind, message)
    warning.time, warning.figures = time, figures or {}
    warnings.warn(warning, stacklevel=level)
