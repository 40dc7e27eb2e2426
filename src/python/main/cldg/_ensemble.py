"""Runs a case with noise for many seeds."""

import json
import numbers
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._call import Call
from ._errors import SolverError, warn
from ._jvm import java
from ._keys import PathLike, Value, absolute
from ._result import chosen

Reals = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Statistic:
    """The mean of something over the runs, and its standard deviation. The first index is that of the time."""

    mean: Reals
    spread: Reals


@dataclass(frozen=True, eq=False)
class FieldStatistics:
    """What the runs say of one field. On a radius the last two are empty."""

    density: Statistic
    """Of |u|², over t and x."""

    spectrum: Statistic
    """Of |û|², over t and k."""

    coherence: Reals
    """At the end, over k: 1 where all runs have the same wave, and near 0 where its phase is random."""


@dataclass(frozen=True, eq=False, repr=False)
class Ensemble:
    """The statistics that `ensemble` gives. It holds nothing of Java, and can be pickled."""

    __module__ = "cldg"

    x: Reals
    t: Reals
    k: Reals

    wavelength: Reals
    """That of each k in nm, for a case with a pulse; else it is empty."""

    fields: Mapping[str, FieldStatistics]
    observed: Mapping[str, Statistic]

    summary: Mapping[str, Any]
    """The fields of summary.json."""

    rows: list[dict[str, Any]]
    """The seed and the summary of each run."""

    @property
    def density(self) -> Statistic:
        """Of the only field, or the one named u."""
        return self._field().density

    @property
    def spectrum(self) -> Statistic:
        """Of the same field."""
        return self._field().spectrum

    @property
    def coherence(self) -> Reals:
        """Of the same field."""
        return self._field().coherence

    def _field(self) -> FieldStatistics:
        return self.fields[chosen(list(self.fields), None)]

    def __repr__(self) -> str:
        return f"<cldg.Ensemble: {self.summary['counted']} runs of {', '.join(self.fields)}>"


def ensemble(
    case: PathLike | None = None,
    /,
    *,
    runs: int,
    out: PathLike | None = None,
    overwrite: bool = False,
    threads: int | None = None,
    **keys: Value,
) -> Ensemble:
    """Runs a case for so many seeds from `seed` on, as `cldg ensemble` does. The other arguments are those of `run`.

    An ensemble in `out` is continued, or extended to more runs. A run that fails gives a warning, and the statistics
    lack it; if fewer than two are left, it raises SolverError.
    """
    if not isinstance(runs, numbers.Integral) or not 2 <= runs < 2**31:
        raise ValueError(f"runs: the value is {runs!r}; give a whole number, 2 or more")
    call = Call.of(case, keys, threads)
    with tempfile.TemporaryDirectory(prefix="cldg-") as scratch:
        folder = scratch if out is None else absolute(out, "out")
        job = java("python.EnsembleCall").of(
            call.draft.java, call.threads, int(runs), folder, bool(overwrite), out is not None
        )
        for text in call.finish(job):
            warn("data", str(text))
        return _read(Path(folder))


def _read(folder: Path) -> Ensemble:
    summary = json.loads((folder / "summary.json").read_text("utf-8"))
    for kind, text in zip(summary["warning_kinds"], summary["warnings"], strict=True):
        warn(kind, text)
    if failed := summary["failed"]:
        which = f"{len(failed)} of {summary['runs']} runs failed, as with seed {failed[0]['seed']}"
        if summary["counted"] < 2:
            raise SolverError(f"{which}: {failed[0]['failure']}")
        warn("folder", f"the statistics may be biased, since {which}: {failed[0]['failure']}")

    def array(name: str) -> Reals:
        file = folder / f"{name}.npy"
        values: Reals = np.load(file) if file.exists() else np.empty(0)
        return values

    def field(suffix: str) -> FieldStatistics:
        density, spectrum = (
            Statistic(array(f"{name}-mean{suffix}"), array(f"{name}-spread{suffix}"))
            for name in ("density", "spectrum")
        )
        return FieldStatistics(density, spectrum, array(f"coherence{suffix}"))

    fields = {name: field("" if summary["fields"] == ["u"] else f"-{name}") for name in summary["fields"]}
    observed = {}
    if summary["observed"]:
        columns = np.genfromtxt(folder / "observed.csv", delimiter=",", skip_header=1, ndmin=2).T
        observed = {name: Statistic(*columns[2 * n + 1 : 2 * n + 3]) for n, name in enumerate(summary["observed"])}
    rows = json.loads((folder / "rows.json").read_text("utf-8"))["rows"]
    return Ensemble(array("x"), array("t"), array("k"), array("wavelength"), fields, observed, summary, rows)
