"""Noise, its seed, and ensembles."""

import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import assert_same_bits

import cldg

NOISY: dict[str, Any] = {
    "domain": (-10, 10),
    "end": 0.4,
    "every": 0.2,
    "samples": 257,
    "initial": "sech(x)^2 + 0.05*noise(4)",
    "observe": {"height": "abs(at(u, 0))"},
}


def test_a_problem_takes_a_seed_for_one_run() -> None:
    problem = cldg.Problem(**NOISY, seed=3)
    for seed, found in zip((0, 8), problem.map([{"seed": 0}, {"seed": 8}]), strict=True):
        assert isinstance(found, cldg.Result)
        assert_same_bits(found, cldg.run(**NOISY, seed=seed))
    assert_same_bits(problem.run(), cldg.run(**NOISY, seed=3))
    assert np.abs(problem.run(seed=4).u - problem.run().u).max() > 0.01


@pytest.mark.parametrize("method", ["fourier", "ldg"])
def test_the_statistics_are_those_of_the_single_runs(method: str) -> None:
    keys = {**NOISY, "method": method, "tolerance": 1e-7}
    found = pickle.loads(pickle.dumps(cldg.ensemble(runs=5, seed=2, **keys)))
    runs = [cldg.run(**keys, seed=seed) for seed in range(2, 7)]
    u = np.array([run.u for run in runs])
    waves = u[..., :-1] @ np.exp(-1j * np.outer(found.x[:-1], found.k)) * (20 / 256)
    heights = np.array([run.observed["height"] for run in runs])
    for statistic, values, error in (
        (found.density, abs(u) ** 2, 1e-14),
        (found.observed["height"], heights, 1e-14),
        (found.spectrum, abs(waves) ** 2, 1e-6),
    ):
        np.testing.assert_allclose(statistic.mean, values.mean(0), rtol=0, atol=error)
        np.testing.assert_allclose(statistic.spread, values.std(0, ddof=1), rtol=0, atol=error)
    last = waves[:, -1]
    pairs = np.mean([last[a].conj() * last[b] for a in range(5) for b in range(5) if a != b], 0)
    lit = abs(found.k) < 8
    np.testing.assert_allclose(found.coherence[lit], (abs(pairs) / np.mean(abs(last) ** 2, 0))[lit], atol=1e-4)
    np.testing.assert_array_equal(found.t, runs[0].t)
    assert [row["seed"] for row in found.rows] == [2, 3, 4, 5, 6]
    assert found.summary["error_estimate"] == max(run.summary["error_estimate"] for run in runs)


def test_a_folder_is_extended_and_its_fields_are_named(tmp_path: Path) -> None:
    fields = {"a": {"initial": "noise(2)"}, "b": {"initial": "2*sech(x)^2"}}
    keys: dict[str, Any] = {"domain": (-20, 20), "end": 0.1, "every": 1, "fields": fields, "out": tmp_path}
    cldg.ensemble(runs=2, **keys)
    found = cldg.ensemble(runs=3, **keys)
    assert found.summary["counted"] == 3 and (tmp_path / "coherence-b.png").exists()
    assert found.fields["a"].density.spread.min() > 0 and found.fields["b"].density.spread.max() < 1e-5
    with pytest.raises(ValueError, match="has 3 runs already; .* overwrite=True"):
        cldg.ensemble(runs=2, **keys)


def test_failed_runs_are_told() -> None:
    """A constant u blows up at t = 1/(2|u|²)."""
    keys: dict[str, Any] = {"domain": (0, 1), "initial": "noise(0)", "nonlinearity": "-i*s", "points": 4, "dt": 0.01}
    with pytest.warns(cldg.SolverWarning, match="may be biased, since . of 8 runs failed"):
        found = cldg.ensemble(runs=8, end=0.5, **keys)
    assert found.density.mean[0].max() < 1
    with pytest.raises(cldg.SolverError, match="2 of 2 runs failed"):
        cldg.ensemble(runs=2, end=100, **keys)
    with pytest.raises(ValueError, match="has no noise"):
        cldg.ensemble("soliton", runs=2)
