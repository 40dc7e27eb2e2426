"""Reads a result folder. It needs no Java."""

import json
import os
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import warn
from ._result import Result

MANIFEST = "cldg-result.json"
NEWEST_FORMAT = 3

Content = TypeVar("Content")


def load(folder: str | os.PathLike[str]) -> Result:
    """Reads the result folder of a run of this or an earlier release.

    A run that failed or has not ended gives its snapshots so far, and a warning. One that has not ended has an empty
    summary. A folder that is missing, damaged or of a newer format raises ValueError.
    """
    result = read(Path(folder))
    if not result.summary:
        warn("folder", f"the run in {folder} has not ended; if it was stopped, continue it with 'cldg resume {folder}'")
    elif "failure" in result.summary:
        warn("folder", f"the run in {folder} failed {result.summary['failure']}")
    return result


def read(folder: Path) -> Result:
    if not (folder / MANIFEST).is_file():
        if not folder.is_dir():
            raise ValueError(f"{folder} is not a folder; give the one that a run wrote with out= or --out")
        raise ValueError(f"{folder} has no {MANIFEST}; give the folder of one run, which in a sweep is members/N")
    version, names, observed = _parse(folder / MANIFEST, _manifest)
    if version > NEWEST_FORMAT:
        raise ValueError(f"{folder} has format version {version}, and this cldg reads up to {NEWEST_FORMAT}; update it")
    # A running solver writes the summary last and a time after its row, so they are read in the other order.
    summary = _parse(folder / "summary.json", _summary) if (folder / "summary.json").exists() else {}
    t, x = _parse(folder / "t.npy", np.load), _parse(folder / "x.npy", np.load)
    fields = {name: _parse(folder / f"{name}.npy", np.load)[: len(t)] for name in names}
    for name, values in fields.items():
        if values.shape != (len(t), len(x)):
            raise _damaged(folder / f"{name}.npy", f"its shape is {values.shape}, not {(len(t), len(x))}")
    case = _parse(folder / "case.toml", lambda file: tomllib.loads(file.read_text("utf-8-sig")))
    columns = _parse(folder / "observed.csv", lambda file: _observed(file, observed, len(t))) if observed else {}
    return Result(x, t, fields, summary, (str(case.get("x-label", "x")), str(case.get("t-label", "t"))), columns)


def _observed(file: Path, names: list[str], count: int) -> dict[str, NDArray[np.float64]]:
    header, *lines = file.read_text("utf-8-sig").splitlines()
    if header.split(",") != ["time", *names]:
        raise ValueError("its first line does not name the observables")
    rows = np.array([line.split(",") for line in lines[:count]], np.float64).reshape(count, 1 + len(names))
    return dict(zip(names, rows.T[1:].copy(), strict=True))


def _manifest(file: Path) -> tuple[int, list[str], list[str]]:
    manifest = json.loads(file.read_text("utf-8"))
    version = int(manifest["format"])
    names = list(manifest["fields"]) if 1 < version <= NEWEST_FORMAT else ["u"]
    if not names or not all(str.isidentifier(name) for name in names):
        raise ValueError("it does not list the fields")
    return version, names, list(manifest.get("observed", []))


def _summary(file: Path) -> dict[str, Any]:
    """Fills in the fields that earlier releases lack."""
    summary: dict[str, Any] = json.loads(file.read_text("utf-8"))
    unknown = dict.fromkeys(("vector_share", "error_estimate", "charge_change", "charge_rescaling"))
    later: dict[str, Any] = unknown | {"passes": 1, "rejected_steps": 0, "max_unknowns": summary["unknowns"]}
    later |= dict.fromkeys(("charge_left", "charge_right"))
    later["method"] = "ldg"
    later["warning_kinds"] = ["unknown"] * len(summary["warnings"])
    return summary | {name: value for name, value in later.items() if name not in summary}


def _parse(file: Path, reader: Callable[[Path], Content]) -> Content:
    try:
        return reader(file)
    except FileNotFoundError:
        raise _damaged(file, "it is missing") from None
    except (ValueError, KeyError, TypeError, EOFError) as error:
        raise _damaged(file, str(error)) from None


def _damaged(file: Path, cause: str) -> ValueError:
    return ValueError(f"{file} cannot be read ({cause}); restore it from a copy, or run the case again")
