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


def finish(*words: object, **environment: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        list(map(str, words)),
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
        check=False,
    )


def command(*words: object, **environment: str) -> subprocess.CompletedProcess[str]:
    """Runs the `cldg` that was installed with the package."""
    return finish(Path(sys.executable).with_name("cldg"), *words, **environment)


def run_command(*words: object) -> cldg.Result:
    done = command("run", *words, "--out", "by-command")
    assert done.returncode == 0, done.stderr
    return cldg.load("by-command")


def python(code: str, **environment: str) -> subprocess.CompletedProcess[str]:
    return finish(sys.executable, "-c", code, **environment)


def printed(done: subprocess.CompletedProcess[str]) -> str:
    """Returns the output of a process that must have succeeded."""
    assert done.returncode == 0, f"status {done.returncode}: {done.stdout}{done.stderr}"
    return done.stdout.strip()


def assert_same_bits(found: cldg.Result, expected: cldg.Result) -> None:
    np.testing.assert_array_equal(found.x, expected.x)
    np.testing.assert_array_equal(found.t, expected.t)
    assert list(found.fields) == list(expected.fields)
    for name, values in expected.fields.items():
        np.testing.assert_array_equal(found.fields[name], values)
    untimed = dict.fromkeys(TIMINGS)
    assert {**found.summary, **untimed} == {**expected.summary, **untimed}
