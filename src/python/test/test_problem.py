"""Many runs of one case, with observables, tables and gradients."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import SMALL, assert_same_bits, command

import cldg

PULSE = {"domain": (-20, 20), "end": 0.2, "initial": "A*sech(x)", "parameters": {"A": 1}}
TIMES = np.linspace(0, 0.2, 5)
DRIVEN = {
    **PULSE,
    "potential": "c(t)",
    "tables": {"c": {"x": TIMES, "y": TIMES, "between": "linear"}},
    "observe": {"mass": "integral(s)", "phase": "arg(at(u, 0))"},
}
"""With A = 1 the phase is t less the integral of c."""


@pytest.mark.parametrize("method", ["ldg", "fourier"])
def test_observables_and_the_gradient_are_those_of_the_soliton(method: str) -> None:
    result = cldg.Problem(**DRIVEN, method=method, tolerance=1e-7, gradient="phase", every=0.1).run()
    np.testing.assert_allclose(result.observed["phase"], result.t - result.t**2 / 2, atol=1e-6)
    np.testing.assert_allclose(result.summary["gradient"]["c"], [-0.025, -0.05, -0.05, -0.05, -0.025], atol=1e-6)
    assert result.summary["observed"]["mass"] == pytest.approx(2)
    assert result.summary["observed_error"]["phase"] < 1e-6


def test_a_result_depends_on_no_other_run_and_no_thread() -> None:
    problem = cldg.Problem(**DRIVEN)
    runs = [{"parameters": {"A": 0.5 + n / 8}, "tables": {"c": n * TIMES}} for n in range(6)]
    alone = [cldg.Problem(**DRIVEN).run(**run) for run in runs]
    with ThreadPoolExecutor(3) as pool:
        threaded = list(pool.map(lambda run: problem.run(**run), runs))
    for found in threaded, problem.map(runs), problem.map(runs[::-1])[::-1]:
        for one, other in zip(found, alone, strict=True):
            assert_same_bits(one, other)
    assert_same_bits(problem.run(), cldg.run(**DRIVEN, every=0.2))


def test_a_failed_run_of_a_map_loses_no_other() -> None:
    problem = cldg.Problem(**{**SMALL, "nonlinearity": "g*s", "parameters": {"g": 2}})
    first, unknown, blown_up, last = problem.map(
        [{}, {"parameters": {"h": 1}}, {"parameters": {"g": -1000j}}, {"initial": "0.5*sech(x)"}]
    )
    assert isinstance(unknown, ValueError)
    assert isinstance(blown_up, cldg.SolverError)
    assert [first.summary["charge"], last.summary["charge"]] == pytest.approx([2, 0.5])
    assert problem.map([]) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"parameters": {"Amp": 1}}, "Amp"),
        ({"tables": {"drive": TIMES}}, "drive"),
        ({"tables": {"c": TIMES[1:]}}, r"\bc\b"),
        ({"tables": {"c": TIMES * np.nan}}, r"\bc\b"),
        ({"tables": {"c": (TIMES[[0, 2, 1, 3, 4]], TIMES)}}, r"\bc\b"),
        ({"end": 1}, "end.*make another Problem"),
    ],
)
def test_a_bad_change_is_named(changes: dict[str, Any], words: str) -> None:
    with pytest.raises(ValueError, match=words):
        cldg.Problem(**DRIVEN).run(**changes)


def test_a_folder_holds_the_tables_and_observables_and_resumes() -> None:
    keys = {**DRIVEN, "points": 256, "dt": 0.01, "gradient": "phase"}
    cldg.run(**{**keys, "end": 0.1}, every=0.05, out="first")
    assert command("resume", "first", "--end", 0.2).returncode == 0
    assert command("run", "first/case.toml", "--out", "again").returncode == 0
    expected = cldg.run(**keys, every=0.05)
    for found in cldg.load("first"), cldg.load("again"):
        np.testing.assert_allclose(found.observed["phase"], expected.observed["phase"], atol=1e-13)
        np.testing.assert_allclose(found.summary["gradient"]["c"], expected.summary["gradient"]["c"], atol=1e-13)
    assert Path("first/observed.png").is_file()


def test_sweeps_and_studies_show_observables() -> None:
    cldg.run(**DRIVEN, cells=120, degree=5, dt=0.05, out="case")
    swept = command("sweep", "case/case.toml", "--vary", "A=0.5,1", "--out", "swept", "--json")
    assert [row["observed"]["mass"] for row in json.loads(swept.stdout)["rows"]] == pytest.approx([0.5, 2])
    assert "observed.phase" in Path("swept/rows.csv").read_text()
    study = command("converge", "case/case.toml", "--cells", 120, "--dt", "0.01,0.005,0.0025", "--json")
    assert json.loads(study.stdout)["rows"][-1]["observed_orders"]["phase"] == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize("scheme", [{"method": "ldg"}, {"method": "fourier"}, {"points": 256, "dt": 0.002}])
def test_a_solver_is_steered_between_advances(scheme: dict[str, Any]) -> None:
    with cldg.Solver(**{**DRIVEN, "potential": "c(t) + w", "parameters": {"A": 1, "w": 0}}, **scheme) as solver:
        solver.advance_to(0.1)
        solver.parameters["w"] = 2
        solver.tables["c"] = 0 * TIMES
        solver.u = solver.u * np.exp(0.5j)
        solver.t = 0
        solver.advance_to(0.2)
        assert solver.observed["phase"] == pytest.approx(0.095 + 0.5 - 0.2, abs=1e-5)
        assert solver.parameters == {"A": 1, "w": 2}


@pytest.mark.parametrize("scheme", [{"tolerance": 1e-6}, {"points": 256, "dt": 0.01}])
def test_a_solver_saves_cancels_and_differentiates(scheme: dict[str, Any]) -> None:
    keys = {**DRIVEN, **scheme, "gradient": "mass"}
    with cldg.Solver(**keys) as solver:
        solver.advance_to(0.1)
        assert solver.gradient()["A"] == pytest.approx(4, abs=1e-5)
        solver.save("state")
        with pytest.raises(InterruptedError):
            solver.advance_to(0.2, lambda running: running.cancel())
        solver.advance_to(0.2)
        with cldg.Solver(**keys, restore="state") as restored:
            restored.advance_to(0.2)
            np.testing.assert_allclose(restored.sample([0, 1]), solver.sample([0, 1]), atol=1e-6)


@pytest.mark.parametrize("width", [1e-5, 3e-4, 1e-3])
def test_corners_on_steps_are_no_pulses_but_a_pulse_beside_one_is(width: float) -> None:
    times = np.linspace(0, 4, 200)
    control = {"x": times, "y": np.random.default_rng(1).normal(size=200), "between": "linear"}
    keys = {**PULSE, "end": 4, "points": 256, "dt": 4 / 398, "tables": {"c": control}}
    assert cldg.Problem(**keys, potential="c(t)").run().summary["warning_kinds"] == []
    with pytest.warns(cldg.SolverWarning.of("event")):
        cldg.Problem(**keys, potential=f"c(t) + 50*exp(-((t - {times[70]} - 1e-4)/{width})^2)").run()
