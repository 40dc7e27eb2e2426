"""Arrays on their way to and from Java. Each is copied, so neither side sees the other's later changes."""

import ctypes
from collections.abc import Callable
from typing import TypeAlias

import jpype
import jpype.nio
import numpy as np
from numpy.typing import NDArray

from ._jvm import Java

Reals: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]

LARGEST_BUFFER = 2**27
"""In doubles. A buffer of Java's holds under 2 GiB."""


def numbers(value: object, name: str) -> Reals | Complexes:
    """Returns an array of doubles, complex only if the value has that type."""
    if np.ma.is_masked(value):
        raise ValueError(f"{name}: some values are masked; fill or remove them")
    array = np.asarray(value)
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name}: {type(value).__name__} cannot stand here; give an array of numbers")
    return np.asarray(array, np.complex128) if array.dtype.kind == "c" else np.asarray(array, np.float64)


def reals(value: object, name: str) -> Reals:
    array = numbers(value, name)
    if np.any(array.imag):
        raise ValueError(f"{name}: the positions are complex; give real ones")
    return np.asarray(array.real, np.float64)


def to_java(array: Reals | Complexes) -> Java:
    """Returns a double[], with re and im in turn for complex values."""
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(array).reshape(-1).view(np.float64))


def from_java(array: Java) -> Reals:
    return np.array(memoryview(array), np.float64)


def filled(size: int, copy: Callable[[Java, int], None]) -> Reals:
    """Returns an array that Java has written in place, as far from each index as the buffer that it is given reaches.

    Such a buffer must not own the memory, or it would keep that until Java's next collection.
    """
    array = np.empty(size)
    address = array.__array_interface__["data"][0]
    for start in range(0, size, LARGEST_BUFFER):
        view = (ctypes.c_double * min(size - start, LARGEST_BUFFER)).from_address(address + 8 * start)
        copy(jpype.nio.convertToDirectBuffer(view), start)
    return array


def from_parts(parts: Java) -> Complexes:
    """Joins a double[][] of real and imaginary parts."""
    values = np.empty(len(parts[0]), np.complex128)
    values.real, values.imag = from_java(parts[0]), from_java(parts[1])
    return values
