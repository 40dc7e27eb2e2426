"""Hands keywords to Java as the text that flags would give. Java alone knows the keys, and checks their values."""

import cmath
import inspect
import math
import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._errors import warn
from ._jvm import Java, java

PathLike: TypeAlias = str | os.PathLike[str]
Value: TypeAlias = ArrayLike | PathLike | Callable[..., ArrayLike] | Sequence[Any] | Mapping[str, Any] | None

HINTS: Mapping[type[BaseException], str] = {
    TypeError: "Use NumPy's functions, such as np.cos, in place of those of math.",
    NameError: "Only a formula knows ground(x) and the parameters.",
}


class Draft:
    """A case in Java. `raised` collects what its functions raise, since they are called on Java's threads."""

    def __init__(self, draft: Java, keys: Mapping[str, Value], raised: list[BaseException]) -> None:
        self.raised = raised
        self.java = draft
        for name, value in keys.items():
            if name == "parameters":
                for parameter, number in _table(value, name).items():
                    self.java.parameter(parameter, _scalar(number, f"parameters.{parameter}"))
            elif name == "ground":
                self._set_ground(_table(value, name))
            elif name == "fields":
                for field, table in _table(value, name).items():
                    self._set_all(str(self.java.field(field)), _table(table, f"fields.{field}"))
            elif name == "tables":
                for entry, samples in _table(value, name).items():
                    self._set_table(entry, samples)
            elif name == "observe":
                for observable, formula in _table(value, name).items():
                    self.java.observe(observable, _text(formula, f"observe.{observable}"))
            elif name == "fibre" and isinstance(value, list | tuple) and value:
                for number, table in enumerate(value, 1):
                    self._set_optical(f"fibre.{number}", table)
            elif name in ("pulse", "fibre"):
                self._set_optical(name, value)
            elif name == "fiber":
                raise ValueError("fiber: the keyword is fibre")
            else:
                self._set("", name, value)

    @staticmethod
    def of(case: PathLike | None, keys: Mapping[str, Value]) -> "Draft":
        """Starts from a file or an example, or from nothing."""
        return Draft(java("io.input.CaseDraft")(_source(case)), keys, [])

    def over(self, built: Java, keys: Mapping[str, Value]) -> "Draft":
        """Returns a changed copy of the case that was built from this one."""
        return Draft(java("io.input.CaseDraft").over(built), keys, self.raised)

    def _set_ground(self, keys: Mapping[str, Value]) -> None:
        """A dict gives each field a value of its own."""
        table = str(self.java.ground())
        for name, value in keys.items():
            if isinstance(value, Mapping):
                for field, own in _table(value, table + name).items():
                    self._set(str(self.java.groundOf(field)), name, own)
            else:
                self._set(table, name, value)

    def _set_optical(self, table: str, keys: object) -> None:
        for name, value in _table(keys, table).items():
            shown = f"{table}.{name}"
            if name.endswith("file") and value is not None:
                text = absolute(value, shown)
            else:
                text = ", ".join(_items(value, shown)) if _is_list(value) else _text(value, shown)
            self.java.optical(shown.replace("_", "-"), text)

    def _set_table(self, name: str, value: Any) -> None:
        """Takes a path, a pair of arrays, new values for the old positions, or a dict."""
        table, shown = str(self.java.table(name)), f"tables.{name}"
        if isinstance(value, Mapping):
            keys = dict(value)
        elif not _is_list(value):
            keys = {"file": value}
        elif len(value) == 2 and _is_list(value[0]):
            keys = {"x": value[0], "y": value[1]}
        else:
            keys = {"y": value}
        if "x" in keys or "y" in keys:
            x = keys.pop("x") if "x" in keys else _arrays.from_java(self.java.positionsOf(name))
            self.java.setSamples(table, *_samples((x, keys.pop("y", None)), shown))
        self._set_all(table, keys)

    def _set_all(self, table: str, keys: Mapping[str, Value]) -> None:
        for name, value in keys.items():
            self._set(table, name, value)

    def _set(self, table: str, name: str, value: Value) -> None:
        key, shown = name.replace("_", "-"), table + name
        if callable(value):
            self.java.setFunction(table, key, _proxy(value, shown, key == "exact", self.raised))
            _require_arguments(value, shown, ("x", "t") if key == "exact" else ("x",))
        elif key == "initial" and _is_list(value):
            self.java.setSamples(table, *_samples(value, shown))
        elif value is not None and self.java.namesFile(table, key, str(value)):
            self.java.set(table, key, absolute(value, shown))
        elif _is_list(value):
            self.java.setList(table, key, _items(value, shown))
        else:
            self.java.set(table, key, _text(value, shown))


def absolute(path: object, name: str) -> str:
    """Java does not follow os.chdir."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise ValueError(f"{name}: {path!r} cannot stand here; give a path")
    return os.path.abspath(os.fsdecode(path))


def _source(case: PathLike | None) -> str | None:
    if case is None or (isinstance(case, str) and not os.path.isfile(case)):
        return case
    return absolute(case, "case")


def _table(value: object, name: str) -> Mapping[str, Any]:
    if not isinstance(value, Mapping) or not all(isinstance(key, str) for key in value):
        raise ValueError(f"{name}: this is a table; give a dict whose keys are names")
    return value


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _is_flat(value: Any) -> bool:
    try:
        return np.ndim(value) == 1
    except ValueError:  # Rows of different lengths.
        return False


def _items(values: Any, name: str) -> list[str]:
    if isinstance(values, np.ndarray) and values.ndim > 1:
        raise ValueError(f"{name}: an array of shape {values.shape} cannot stand here; give a flat list")
    return [_scalar(item, name) for item in values]


def _text(value: object, name: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    return _scalar(value, name)


def _scalar(value: object, name: str) -> str:
    """The text of a number keeps every bit."""
    if isinstance(value, float) and math.isfinite(value):
        return repr(float(value))
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Complex):
        raise ValueError(f"{name}: {type(value).__name__} cannot stand here; give a number or a formula")
    if isinstance(value, numbers.Integral):
        return str(int(value))
    number = complex(value)
    if not cmath.isfinite(number):
        raise ValueError(f"{name}: the value is {value}; give a finite number")
    return f"{number.real!r} + {number.imag!r}*i" if number.imag else repr(number.real)


def _samples(pair: Any, name: str) -> tuple[Java, Java]:
    if len(pair) != 2 or not all(_is_flat(part) for part in pair):
        raise ValueError(f"{name}: give samples as a pair (x, u) of flat arrays, such as (result.x, result.u[-1])")
    values = _arrays.numbers(pair[1], name).astype(np.complex128)
    return _arrays.to_java(_arrays.reals(pair[0], name)), _arrays.to_java(values)


def _require_arguments(function: Callable[..., object], name: str, arguments: tuple[str, ...]) -> None:
    """A second argument with a default is left alone. One named t would be a time that is never passed."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # Compiled functions may have none.
        return
    try:
        unbound = signature.parameters.keys() - signature.bind(*arguments).arguments.keys()
    except TypeError:
        unbound = {"t"}
    if "t" in unbound:
        advice = "" if "t" in arguments else "; anything that also depends on t or u must be a formula"
        raise ValueError(f"{name}: give a function of {' and '.join(arguments)} alone{advice}")
    if name.endswith(("potential", "source")) and next(iter(signature.parameters)) == "t":
        advice = "name it x, or give a formula for a term in t"
        warn("data", f"{name}: the function's argument t gets the positions x; {advice}")


def _proxy(function: Callable[..., object], name: str, takes_time: bool, raised: list[BaseException]) -> Java:
    errors = np.geterr()

    def apply(positions: Java, t: float) -> Java:
        try:
            x = _arrays.from_java(positions)
            # NumPy keeps its handling of errors for each thread.
            with np.errstate(**errors):
                values = _arrays.numbers(function(x, float(t)) if takes_time else function(x), name)
            if values.shape not in (x.shape, ()):
                raise ValueError(f"{name}: the function returned the shape {values.shape} for x of shape {x.shape}")
            return _arrays.to_java(values if values.shape else np.full(x.shape, values))
        except BaseException as error:
            error.add_note(
                f"cldg called the function for {name} with an array of positions. {HINTS.get(type(error), '')}".strip()
            )
            raised.append(error)
            return None

    return jpype.JProxy(java("io.input.ArrayFunction"), dict={"apply": apply})
