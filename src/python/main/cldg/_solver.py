"""Steps a case by hand."""

import math
import weakref
from collections.abc import Mapping
from types import MappingProxyType
from typing import Self

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Complexes, Reals
from ._call import Call, translated
from ._jvm import Java, is_forked, prepare_call
from ._keys import PathLike, Value
from ._result import chosen


def _end_threads(solver: Java) -> None:
    if not is_forked():
        solver.close()


class Solver:
    """A case on a fixed mesh and step, whose state can be read and replaced between steps.

    It takes the arguments of `run`, needs `dt` and `cells` or `points`, and no `end`. One thread at a time. The
    arrays of its state are copies that cannot be written: assign a whole one, as in `solver.u = solver.u * kick`.
    """

    __module__ = "cldg"
    __slots__ = ("__weakref__", "_call", "_close", "_names", "_solver", "_stepping", "_x")

    def __init__(self, case: PathLike | None = None, /, *, threads: int | None = None, **keys: Value) -> None:
        self._call = Call(case, keys, threads)
        self._stepping = self._call.finish(self._call.java.startStepping())
        self._solver = self._stepping.solver()
        self._close = weakref.finalize(self, _end_threads, self._solver)
        self._close.atexit = False  # type: ignore[misc]  # The stubs lack this property.
        self._names = [str(name) for name in self._stepping.fields()]
        self._x = _arrays.from_java(self._solver.nodes())
        self._x.flags.writeable = False

    def advance_to(self, t: float) -> None:
        """Advances, forwards or backwards, to exactly this time. A failure or Ctrl-C leaves the last good state."""
        self._require_open()
        if not math.isfinite(t):
            raise ValueError(f"the time is {t}; give a finite number")
        self._call.finish(self._stepping.advanceTo(float(t)))

    def step(self) -> None:
        """Takes one step forwards."""
        self._require_open()
        self._call.finish(self._stepping.step())

    @property
    def t(self) -> float:
        """The time of the state."""
        with translated():
            return float(self._solver.solution().time())

    @property
    def x(self) -> Reals:
        """The degree + 1 Gauss points of each cell, in increasing order. Values there fix the solution."""
        return self._x

    @property
    def weights(self) -> Reals:
        """The quadrature weights of the points x: `weights @ f` is the integral of f over the domain."""
        with translated():
            widths = _arrays.from_java(self._stepping.widths())
        return np.outer(widths / 2, leggauss(len(self._x) // len(widths))[1]).ravel()

    @property
    def u(self) -> Complexes:
        """The only field, or the one named u, at the points x."""
        return self.fields[chosen(self._names, None)]

    @u.setter
    def u(self, values: ArrayLike) -> None:
        self.fields = {chosen(self._names, None): values}

    @property
    def fields(self) -> Mapping[str, Complexes]:
        """Each field at the points x. Assigning a dict replaces the fields that it names."""
        with translated():
            values = _arrays.from_parts(self._stepping.values())
        values.flags.writeable = False
        return MappingProxyType(dict(zip(self._names, values.reshape(len(self._names), -1), strict=True)))

    @fields.setter
    def fields(self, changed: Mapping[str, ArrayLike]) -> None:
        self._require_open()
        checked = {chosen(self._names, name): self._checked(values, name) for name, values in changed.items()}
        state = checked if len(checked) == len(self._names) else {**self.fields, **checked}
        joined = np.concatenate([state[name] for name in self._names])
        with translated():
            self._stepping.setValues(_arrays.to_java(joined.real), _arrays.to_java(joined.imag))
        self._call.relay()

    def _checked(self, values: ArrayLike, name: str) -> Complexes:
        array = _arrays.numbers(values, name).astype(np.complex128)
        if array.shape != self._x.shape:
            raise ValueError(f"{name}: the shape is {array.shape}; give that of solver.x, {self._x.shape}")
        if not np.isfinite(array).all():
            raise ValueError(f"{name}: the value at x = {self._x[~np.isfinite(array)][0]} is not finite; correct it")
        return array

    def sample(self, x: ArrayLike, field: str | None = None) -> Complexes:
        """Returns u, or the field of this name, at any positions in the domain."""
        positions = _arrays.reals(x, "x")
        index = self._names.index(chosen(self._names, field))
        with translated():
            parts = self._stepping.sample(index, _arrays.to_java(positions))
        return _arrays.from_parts(parts).reshape(positions.shape)

    @property
    def charge(self) -> float:
        """The integral of |u|², summed over the fields."""
        with translated():
            return float(self._solver.solution().charge())

    @property
    def energy(self) -> float:
        """The energy, or NaN if the equation has none."""
        with translated():
            return float(self._solver.solution().energy())

    @property
    def momentum(self) -> float:
        """The imaginary part of the integral of conj(u) u_x, summed over the fields."""
        with translated():
            return float(self._solver.solution().momentum())

    def close(self) -> None:
        """Ends the solver's threads. Its state stays readable."""
        self._close()

    def _require_open(self) -> None:
        prepare_call()
        if not self._close.alive:
            raise ValueError("the solver is closed; make a new one")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()
