"""Solves a case from start to end."""

import json
from pathlib import Path

import numpy as np

from . import _folder
from ._arrays import filled
from ._call import Call
from ._errors import SolverError
from ._jvm import Java
from ._keys import PathLike, Value, absolute
from ._result import Result


def run(
    case: PathLike | None = None,
    /,
    *,
    out: PathLike | None = None,
    overwrite: bool = False,
    threads: int | None = None,
    **keys: Value,
) -> Result:
    """Solves a case, as `cldg run` does.

    Args:
        case: A case file or the name of an example, which the keys override.
        out: The result folder. Without it nothing is written.
        overwrite: Whether to replace the results of an earlier run in that folder.
        threads: The most threads to use. The default is all cores.
        keys: The keys of a case, with _ for -. None takes a key out, and tables are dicts. A function of x is a formula
            or a callable on NumPy arrays, and `initial` may also be a pair of arrays (x, u). `pulse` and `fibre` take
            values with units, and `fibre` may be a list of dicts.

    Raises:
        ValueError: The input is at fault.
        SolverError: The solve failed.
    """
    call = Call.of(case, keys, threads)
    if out is None:
        return fetched(call.finish(call.java.runInMemory()))
    return _in_folder(call, absolute(out, "out"), bool(overwrite))


def fetched(results: Java) -> Result:
    """Returns the result of a run in memory, or raises its failure. Java writes the arrays, which share one block."""
    summary, names, observed, labels, count, samples = json.loads(str(results.text()))
    size = 2 * len(names) * count * samples
    block = filled(size + samples + count * (1 + len(observed)), results.snapshots().copyTo)
    fields = dict(zip(names, block[:size].view(np.complex128).reshape(-1, count, samples), strict=True))
    t, *columns = block[size + samples :].reshape(-1, count).copy()
    result = Result(
        block[size : size + samples], t, fields, summary, tuple(labels), dict(zip(observed, columns, strict=True))
    )
    if "failure" in summary:
        failure = SolverError(str(results.fault().message()))
        failure.result = result
        raise failure
    return result


def _in_folder(call: Call, folder: str, overwrite: bool) -> Result:
    try:
        call.finish(call.java.runInFolder(folder, overwrite))
    except SolverError as failure:
        if call.java.tookFolder():
            failure.result = _folder.read(Path(folder))
        raise
    return _folder.read(Path(folder))
