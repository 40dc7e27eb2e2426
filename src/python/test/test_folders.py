"""Result folders: written by `run`, and read by `load`."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, assert_same_bits, command, printed, run_command, small

import cldg

RELEASED = ROOT / "src/cli/test/resources/formats/1.0.0/runs/midpoint/stored"


@pytest.fixture
def folder() -> Path:
    return shutil.copytree(RELEASED, Path("stored"))


def test_a_folder_has_the_bits_of_a_run_in_memory() -> None:
    assert_same_bits(small(out="run"), small())
    assert_same_bits(cldg.load("run"), small())


def test_the_report_has_the_spectrum_and_the_labels() -> None:
    small(out="run", x_label="time (ps)", t_label="distance (km)")
    report = Path("run/report.html").read_text("utf-8")
    assert "spectrum" in report.lower()
    assert "time (ps)" in report
    assert "distance (km)" in report


def test_a_spectrum_that_leaves_out_charge_is_warned_of() -> None:
    keys = {"domain": (-40, 40), "cells": 400, "degree": 11, "dt": 1e-5, "end": 1e-5, "samples": 257}
    with pytest.warns(cldg.SolverWarning, match="the spectrum leaves out charge"):
        result = cldg.run(initial="sech(x)*(1 + 0.01*exp(31i*x))", out="run", **keys)
    assert_same_bits(cldg.load("run"), result)


def test_a_stored_function_runs_again_from_the_command_line() -> None:
    result = small(initial=lambda x: np.exp(1j * x) / np.cosh(x), out="run")
    np.testing.assert_allclose(result.u, small(initial="exp(i*x)*sech(x)").u, rtol=0, atol=1e-12)
    assert_same_bits(run_command("run/case.toml"), result)


def test_a_stored_potential_and_source_run_again_in_another_process() -> None:
    keys = {"potential": lambda x: x / 4 - 0.5j * np.exp(-(x**2)), "source": lambda x: 1j / np.cosh(x)}
    result = small(**keys, out="run")
    np.testing.assert_allclose(result.u, small(**keys).u, rtol=0, atol=1e-12)
    assert_same_bits(run_command("run/case.toml"), result)
    printed(command("resume", "run", "--end", 0.2))
    np.testing.assert_allclose(cldg.load("run").u[-1], small(**keys, end=0.2).u[-1], rtol=0, atol=1e-12)


def test_a_stored_barrier_keeps_its_edges() -> None:
    keys = {"potential": lambda x: 5.0 * (abs(x - 0.3) < 0.41), "cells": None, "dt": None, "tolerance": 1e-4}
    stored, direct = small(**keys, out="run"), small(**keys)
    np.testing.assert_allclose(stored.u[-1], direct.u[-1], rtol=0, atol=1e-4)
    assert stored.summary["energy"] == pytest.approx(direct.summary["energy"], abs=1e-4)
    assert stored.summary["max_unknowns"] <= 1.5 * direct.summary["max_unknowns"]


def test_the_functions_of_a_stationary_state_are_stored_beside_those_of_the_run() -> None:
    ground = {"charge": 1, "nodes": 1, "potential": lambda x: x**2, "guess": lambda x: x * np.exp(-(x**2))}
    result = small(nonlinearity=0, initial=None, cells=120, potential=lambda x: 4 * x**2, ground=ground, out="run")
    assert result.summary["ground"]["energy"] == pytest.approx(3, abs=1e-6)
    assert result.summary["energy"] == pytest.approx(7.5, abs=1e-6)
    assert_same_bits(run_command("run/case.toml"), result)


def test_each_field_stores_its_own_function() -> None:
    keys = {"potential": np.cos, "fields": {"a": {"potential": np.sin}, "b": {}, "c": {"potential": "x"}}}
    stored = small(**keys, out="run")
    for name, values in small(**keys).fields.items():
        np.testing.assert_allclose(stored.fields[name], values, rtol=0, atol=1e-12)
    assert_same_bits(run_command("run/case.toml"), stored)


def test_a_function_that_samples_cannot_follow_is_warned_of() -> None:
    with pytest.warns(cldg.SolverWarning, match="stored samples of the function, which differ"):
        small(initial=lambda x: (1 + 1e-6 * np.sin(1e9 * x)) / np.cosh(x), out="run")


def test_earlier_results_are_replaced_only_on_request() -> None:
    first = small(out="run")
    with pytest.raises(ValueError, match="with overwrite=True"):
        small(out="run", end=0.05)
    assert_same_bits(cldg.load("run"), first)
    assert small(out="run", end=0.05, overwrite=True).t[-1] == 0.05


def test_a_folder_of_the_first_release_loads(folder: Path) -> None:
    result = cldg.load(folder)
    np.testing.assert_array_equal(result.u, np.load(folder / "u.npy"))
    assert result.summary.keys() == small().summary.keys()
    assert result.summary["charge_rescaling"] is None
    assert result.summary["warning_kinds"] == ["unknown"] * len(result.summary["warnings"])


def test_the_rescaling_of_the_charge_is_in_memory_and_in_the_folder() -> None:
    keys = {"domain": [-20, 20], "initial": "2*sech(x)", "end": 0.1, "tolerance": 1e-3, "method": "ldg"}
    rescaling = cldg.run(**keys).summary["charge_rescaling"]
    assert 0 < rescaling < 1e-3
    assert cldg.run(out="run", **keys).summary["charge_rescaling"] == rescaling
    assert small().summary["charge_rescaling"] == 0


def test_a_run_that_has_not_ended_loads_with_a_warning(folder: Path) -> None:
    (folder / "summary.json").unlink()
    np.save(folder / "t.npy", np.load(folder / "t.npy")[:-1])
    with pytest.warns(cldg.SolverWarning, match="has not ended"):
        result = cldg.load(folder)
    np.testing.assert_array_equal(result.u, np.load(folder / "u.npy")[:-1])


@pytest.mark.parametrize("name", ["u.npy", "t.npy", "summary.json", "cldg-result.json"])
def test_a_file_that_is_cut_short_is_named(folder: Path, name: str) -> None:
    (folder / name).write_bytes((folder / name).read_bytes()[:-9])
    with pytest.raises(ValueError, match=f"{name} cannot be read"):
        cldg.load(folder)


def test_a_newer_format_is_refused(folder: Path) -> None:
    (folder / "cldg-result.json").write_text(json.dumps({"format": 99}))
    with pytest.raises(ValueError, match="format version 99"):
        cldg.load(folder)


def test_a_folder_without_a_run_is_refused() -> None:
    with pytest.raises(ValueError, match="give the folder of one run"):
        cldg.load(".")
