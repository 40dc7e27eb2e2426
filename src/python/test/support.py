"""A small case, and the two other processes that the tests compare with: the command line and a new Python."""

import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

import cldg

ROOT = Path(__file__).resolve().parents[3]
SMALL: Mapping[str, Any] = {"domain": (-20, 20), "cells": 60, "degree": 4, "dt": 0.01, "end": 0.1, "initial": "sech(x)"}
TIMINGS = ("seconds", "ns_per_unknown_step", "vector_share", "threads")
PATIENCE = 120
"""The seconds after which a process is taken to hang."""


def small(**keys: Any) -> cldg.Result:
    return cldg.run(**{**SMALL, **keys})


def command(*words: object) -> subprocess.CompletedProcess[str]:
    """Runs the `cldg` that was installed with the package."""
    program = Path(sys.executable).with_name("cldg")
    return subprocess.run([program, *map(str, words)], capture_output=True, text=True, timeout=PATIENCE, check=False)


def run_command(*words: object) -> cldg.Result:
    done = command("run", *words, "--out", "by-command")
    assert done.returncode == 0, done.stderr
    return cldg.load("by-command")


def python(code: str, **environment: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
        check=False,
    )


def assert_same_bits(found: cldg.Result, expected: cldg.Result) -> None:
    np.testing.assert_array_equal(found.x, expected.x)
    np.testing.assert_array_equal(found.t, expected.t)
    assert list(found.fields) == list(expected.fields)
    for name, values in expected.fields.items():
        np.testing.assert_array_equal(found.fields[name], values)
    untimed = dict.fromkeys(TIMINGS)
    assert {**found.summary, **untimed} == {**expected.summary, **untimed}
