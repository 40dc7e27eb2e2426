"""Solves a case from start to end."""

import json
from pathlib import Path

import numpy as np

from . import _folder
from ._arrays import from_java
from ._call import Call
from ._errors import SolverError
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
            or a callable on NumPy arrays, and `initial` may also be a pair of arrays (x, u).

    Raises:
        ValueError: The input is at fault.
        SolverError: The solve failed.
    """
    call = Call(case, keys, threads)
    return _in_memory(call) if out is None else _in_folder(call, absolute(out, "out"), bool(overwrite))


def _in_memory(call: Call) -> Result:
    results = call.finish(call.java.runInMemory())
    snapshots = results.snapshots()
    x, t = from_java(snapshots.positions()), from_java(snapshots.times())
    fields = {str(name): np.empty((len(t), len(x)), np.complex128) for name in results.fields()}
    for field, values in enumerate(fields.values()):
        for n, row in enumerate(values.view(np.float64)):
            row[:] = memoryview(snapshots.values(n, field))
    labels = str(results.xLabel()), str(results.tLabel())
    result = Result(x, t, fields, json.loads(str(results.summary())), labels)
    if (fault := results.fault()) is not None:
        failure = SolverError(str(fault.message()))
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
