"""Steps a case by hand."""

import json
import math
import time
import weakref
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from types import MappingProxyType
from typing import Any, Self, TypeVar

import jpype
import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Complexes, Reals
from ._call import BRIEF_MILLISECONDS, Call, translated, was_brief
from ._jvm import Java, is_forked, prepare_call
from ._keys import PathLike, Value, absolute
from ._result import chosen

_Array = TypeVar("_Array", bound=np.ndarray[Any, Any])


def _end_threads(solver: Java) -> None:
    if not is_forked():
        solver.close()


class _Entries(MutableMapping[str, Any]):
    """The parameters or tables of a solver. Setting one changes the solver."""

    def __init__(self, read: Callable[[], dict[str, Any]], write: Callable[[Mapping[str, Any]], None]) -> None:
        self._read, self._write = read, write

    def __getitem__(self, name: str) -> Any:
        return self._read()[name]

    def __setitem__(self, name: str, value: Any) -> None:
        self._write({name: value})

    def __delitem__(self, name: str) -> None:
        raise TypeError(f"{name} can be changed, but not removed")

    def __iter__(self) -> Iterator[str]:
        return iter(self._read())

    def __len__(self) -> int:
        return len(self._read())

    def __repr__(self) -> str:
        return repr(self._read())


class Solver:
    """A case whose state, time, step, parameters and tables can be read and changed between advances.

    It takes the arguments of `run`, and needs no `end`. With `dt` and `cells` or `points` its steps are fixed, and else
    it works to a tolerance. `restore` names a file that `save` wrote for the same case. One thread at a time. The
    arrays of its state are copies that cannot be written: assign a whole one, as in `solver.u = solver.u * kick`.
    """

    __module__ = "cldg"
    __slots__ = (
        "__weakref__",
        "_brief_length",
        "_call",
        "_close",
        "_last_end",
        "_names",
        "_solution",
        "_solver",
        "_stepping",
    )

    def __init__(
        self,
        case: PathLike | None = None,
        /,
        *,
        threads: int | None = None,
        restore: PathLike | None = None,
        **keys: Value,
    ) -> None:
        self._call = Call.of(case, keys, threads)
        saved = None if restore is None else absolute(restore, "restore")
        self._stepping = self._call.finish(self._call.java.startStepping(saved))
        self._solver = self._stepping.solver()
        self._solution = self._solver.solution()
        self._close = weakref.finalize(self, _end_threads, self._solver)
        self._close.atexit = False  # type: ignore[misc]  # The stubs lack this property.
        self._names = [str(name) for name in self._stepping.fields()]
        self._last_end, self._brief_length = self.t, -1.0

    def advance_to(
        self, t: float, observer: Callable[[Self], object] | None = None, every: float | None = None
    ) -> None:
        """Advances, forwards or backwards, to exactly this time. A failure or Ctrl-C leaves the last good state.

        `observer` gets this solver after each step, or at the multiples of `every`, and may read or save it. With a
        tolerance the way may be repeated more tightly, and the observer then sees it again.
        """
        self._require_open()
        if not math.isfinite(t):
            raise ValueError(f"the time is {t}; give a finite number")

        start = time.perf_counter()
        length, is_brief = abs(t - self._last_end), False
        if observer is None and length <= self._brief_length:
            is_brief = self._call.here(lambda: self._stepping.advanceHere(float(t), BRIEF_MILLISECONDS))
            self._call.warn()
        if not is_brief:
            self._advance_aside(t, observer, every)
        self._last_end = t
        self._brief_length = 2 * length if was_brief(start) else -1.0

    def _advance_aside(self, t: float, observer: Callable[[Self], object] | None, every: float | None) -> None:
        def observe() -> None:
            try:
                if observer is not None:
                    observer(self)
            except BaseException as error:
                self._call.draft.raised.append(error)
                self._solver.cancel()

        runnable = observer and jpype.JProxy("java.lang.Runnable", dict={"run": observe})
        self._call.finish(self._stepping.advanceTo(float(t), runnable, float(every or 0)))

    def step(self) -> None:
        """Takes one fixed step forwards."""
        self._require_open()
        self._call.finish(self._stepping.step())

    def cancel(self) -> None:
        """From any thread or an observer, stops the running advance, or else the next one, with InterruptedError."""
        self._solver.cancel()

    @property
    def t(self) -> float:
        """The time of the state. Setting it changes no value of u."""
        return self._number(self._solution.time)

    @t.setter
    def t(self, value: float) -> None:
        self._apply(self._solver.setTime, float(value))
        self._last_end = value

    @property
    def dt(self) -> float:
        """The size of a step. With a tolerance it reads as that of the last one, and sets the longest."""
        return self._number(self._solver.dt)

    @dt.setter
    def dt(self, value: float) -> None:
        self._apply(self._solver.setDt, float(value))

    @property
    def parameters(self) -> MutableMapping[str, Any]:
        """The value of each parameter. Set one entry, or assign a dict of those to change."""

        def read() -> dict[str, Any]:
            values = self._stepping.problem().parameterValues().items()
            return {str(name): complex(z.re(), z.im()) if z.im() else float(z.re()) for name, z in values}

        return _Entries(read, lambda changed: self._change("parameters", changed))

    @parameters.setter
    def parameters(self, changed: Mapping[str, Any]) -> None:
        self._change("parameters", changed)

    @property
    def tables(self) -> MutableMapping[str, Any]:
        """The positions and values of each table. Set them as the keyword does, or by new values alone."""

        def read() -> dict[str, Any]:
            tables = {}
            for name, samples in self._stepping.problem().tableSamples().items():
                y = _arrays.from_parts([samples.re(), samples.im()])
                tables[str(name)] = _fixed(_arrays.from_java(samples.x())), _fixed(y if y.imag.any() else y.real)
            return tables

        return _Entries(read, lambda changed: self._change("tables", changed))

    @tables.setter
    def tables(self, changed: Mapping[str, Any]) -> None:
        self._change("tables", changed)

    def _change(self, key: str, changed: Mapping[str, Any]) -> None:
        self._require_open()
        with translated():
            draft = self._call.draft.over(self._stepping.problem(), {key: changed})
        self._call.finish(self._stepping.change(draft.java))

    @property
    def x(self) -> Reals:
        """The points whose values fix the solution: Gauss points of the cells, or a grid. A tolerance moves them."""
        with translated():
            return _fixed(_arrays.from_java(self._solver.nodes()))

    @property
    def faces(self) -> Reals:
        """The ends of the cells. Each point of a Fourier grid begins one."""
        with translated():
            return _arrays.from_java(self._stepping.faces())

    @property
    def weights(self) -> Reals:
        """The quadrature weights of the points x: `weights @ f` is the integral of f over the domain."""
        with translated():
            widths = _arrays.from_java(self._stepping.widths())
            return np.outer(widths / 2, leggauss(self._solution.degree() + 1)[1]).ravel()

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
        return self._state(as_values=True)

    @fields.setter
    def fields(self, changed: Mapping[str, ArrayLike]) -> None:
        self._replace(changed, as_values=True)

    @property
    def coefficients(self) -> Mapping[str, Complexes]:
        """The same as coefficients: of the Legendre polynomials cell by cell, or of the waves in the order of k."""
        return self._state(as_values=False)

    @coefficients.setter
    def coefficients(self, changed: Mapping[str, ArrayLike]) -> None:
        self._replace(changed, as_values=False)

    def _state(self, as_values: bool) -> Mapping[str, Complexes]:
        with translated():
            values = _fixed(_arrays.from_parts(self._stepping.values(as_values)))
        return MappingProxyType(dict(zip(self._names, values.reshape(len(self._names), -1), strict=True)))

    def _replace(self, changed: Mapping[str, ArrayLike], as_values: bool) -> None:
        self._require_open()
        checked = {chosen(self._names, name): self._checked(values, name) for name, values in changed.items()}
        state = checked if len(checked) == len(self._names) else {**self._state(as_values), **checked}
        joined = np.concatenate([state[name] for name in self._names])
        self._apply(self._stepping.replace, _arrays.to_java(joined.real), _arrays.to_java(joined.imag), as_values)

    def _checked(self, values: ArrayLike, name: str) -> Complexes:
        array = _arrays.numbers(values, name).astype(np.complex128)
        shape = (self._solution.unknowns() // len(self._names),)
        if array.shape != shape:
            raise ValueError(f"{name}: the shape is {array.shape}; give that of solver.x, {shape}")
        if not np.isfinite(array).all():
            raise ValueError(f"{name}: the value at x = {self.x[~np.isfinite(array)][0]} is not finite; correct it")
        return array

    def sample(self, x: ArrayLike, field: str | None = None, *, derivative: bool = False) -> Complexes:
        """Returns u, or the field of this name, or its derivative by x, at any positions in the domain."""
        positions = _arrays.reals(x, "x")
        index = self._names.index(chosen(self._names, field))
        with translated():
            parts = self._stepping.sample(index, _arrays.to_java(positions), bool(derivative))
        return _arrays.from_parts(parts).reshape(positions.shape)

    @property
    def charge(self) -> float:
        """The integral of |u|², summed over the fields."""
        return self._number(self._solution.charge)

    @property
    def energy(self) -> float:
        """The energy, or NaN if the equation has none."""
        return self._number(self._solution.energy)

    @property
    def momentum(self) -> float:
        """The imaginary part of the integral of conj(u) u_x, summed over the fields."""
        return self._number(self._solution.momentum)

    @property
    def charge_left(self) -> float:
        """The net charge that has passed out through the left end, or NaN if the ends are periodic."""
        return self._number(self._solution.chargeLeft)

    @property
    def charge_right(self) -> float:
        """The same for the right end."""
        return self._number(self._solution.chargeRight)

    @property
    def roughness(self) -> float:
        """About the share of the norm that the mesh or grid is too coarse for."""
        return self._number(self._solution.roughness)

    @property
    def error_estimate(self) -> float:
        """The estimated L² error of the whole way so far, or NaN if that has not been verified."""
        return self._number(self._solver.errorEstimate)

    @property
    def observed(self) -> dict[str, float]:
        """The present value of each observable."""
        with translated():
            return dict(json.loads(str(self._stepping.observed(False))))

    @property
    def observed_error(self) -> dict[str, float | None]:
        """The estimated error of each, or None."""
        with translated():
            return dict(json.loads(str(self._stepping.observed(True))))

    def gradient(self) -> dict[str, Any]:
        """Returns the summary's `gradient` at the present time, if nothing has been set since the start."""
        self._require_open()
        return dict(json.loads(str(self._call.finish(self._stepping.gradient()))))

    def errors(self, field: str | None = None) -> tuple[float, float]:
        """Returns the L² distance and the largest distance of a field from `exact`."""
        try:
            with translated():
                l2, largest = self._stepping.errors(self._names.index(chosen(self._names, field)))
        finally:
            self._call.raise_from_functions()
        return float(l2), float(largest)

    @property
    def statistics(self) -> dict[str, Any]:
        """The effort so far and the means in use, under the names that a summary has for them."""
        with translated():
            effort = self._solver.statistics()
            return {
                "method": str(self._solution.method()).lower(),
                "backend": str(self._solver.backend()).lower(),
                "threads": int(self._solver.threads()),
                "steps": int(self._solution.steps()),
                "unknowns": int(self._solution.unknowns()),
                "max_unknowns": int(effort.maxUnknowns()),
                "passes": int(effort.passes()),
                "rejected_steps": int(effort.rejectedSteps()),
                "newton_iterations": int(effort.newtonIterations()),
                "krylov_iterations": int(effort.krylovIterations()),
                "charge_rescaling": float(effort.chargeRescaling()),
                "vector_share": float(effort.vectorShare()),
                "warnings": [str(text) for text in self._solver.warnings()],
            }

    def save(self, file: PathLike) -> None:
        """Writes the state, from which `restore=file` goes on bit for bit. It holds no parameter or table."""
        with translated():
            self._stepping.save(absolute(file, "file"))

    def close(self) -> None:
        """Ends the solver's threads. Its state stays readable."""
        self._close()

    @staticmethod
    def _number(getter: Callable[[], float]) -> float:
        with translated():
            return float(getter())

    def _apply(self, setter: Callable[..., None], *values: object) -> None:
        self._require_open()
        with translated():
            setter(*values)
        self._call.relay()

    def _require_open(self) -> None:
        prepare_call()
        if not self._close.alive:
            raise ValueError("the solver is closed; make a new one")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()


def _fixed(array: _Array) -> _Array:
    array.flags.writeable = False
    return array
