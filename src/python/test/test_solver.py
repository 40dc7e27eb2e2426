"""Stepping by hand."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pytest
from support import SMALL, small

import cldg


@pytest.fixture
def solver() -> Iterator[cldg.Solver]:
    with cldg.Solver(**{**SMALL, "end": None}) as opened:
        yield opened


def test_steps_reach_the_state_of_a_run(solver: cldg.Solver) -> None:
    result = small()
    solver.step()
    assert solver.t == 0.01
    solver.advance_to(0.1)
    np.testing.assert_allclose(solver.sample(result.x), result.u[-1], rtol=0, atol=1e-13)
    for name in ("charge", "energy", "momentum"):
        assert getattr(solver, name) == pytest.approx(result.summary[name], abs=1e-13)


def test_a_fourier_grid_steps_and_runs_under_the_same_keywords() -> None:
    keys: dict[str, Any] = {"domain": (0, 2 * np.pi), "dispersion_relation": "k^3", "band": (-9, 9)}
    keys |= {"initial": lambda x: np.exp(2j * x), "nonlinearity": "integral(s)/pi"}
    with cldg.Solver(points=20, order=6, dt=0.01, **keys) as solver:
        solver.advance_to(1)
        np.testing.assert_allclose(solver.u, np.exp(2j * solver.x - 6j), rtol=0, atol=1e-12)
    result = cldg.run(end=1, **keys)
    assert result.summary["method"] == "fourier"
    np.testing.assert_allclose(result.u[-1], np.exp(2j * result.x - 6j), rtol=0, atol=1e-6)


def test_going_back_restores_the_first_state(solver: cldg.Solver) -> None:
    first = solver.u
    solver.advance_to(0.2)
    assert abs(solver.u - first).max() > 0.1
    solver.advance_to(0)
    np.testing.assert_allclose(solver.u, first, rtol=0, atol=1e-11)


def test_a_kick_sets_a_condensate_swinging() -> None:
    with cldg.Solver("trapped-condensate", cells=128, degree=5, stages=2, dt=2e-3) as solver:
        solver.u = solver.u * np.exp(2j * solver.x)
        assert solver.momentum == pytest.approx(2, abs=1e-6)
        solver.advance_to(0.5)
        assert solver.momentum == pytest.approx(2 * np.cos(0.5), abs=1e-5)


def test_a_kick_too_hard_for_the_mesh_warns_at_once(solver: cldg.Solver) -> None:
    solver.step()
    with pytest.warns(cldg.SolverWarning, match="does not resolve the values that were set"):
        solver.u = solver.u * np.exp(40j * solver.x)


def test_the_weights_integrate_on_a_graded_mesh() -> None:
    with cldg.Solver(**SMALL, grading="z + 0.1*sin(2*pi*z)") as solver:
        assert solver.weights @ solver.x**2 == pytest.approx(2 * 20**3 / 3, rel=1e-13)
        assert solver.weights @ abs(solver.u) ** 2 == pytest.approx(solver.charge, rel=1e-13)


def test_writing_into_the_state_is_refused_and_not_lost(solver: cldg.Solver) -> None:
    with pytest.raises(ValueError, match="read-only"):
        solver.u[0] = 1
    with pytest.raises(TypeError):
        solver.fields["u"] = solver.u
    with pytest.raises(AttributeError):
        solver.tolerance = 1


@pytest.mark.parametrize(("values", "message"), [(np.ones(3), "the shape is"), (np.full(300, np.nan), "not finite")])
def test_bad_values_leave_the_state_alone(solver: cldg.Solver, values: Any, message: str) -> None:
    before = solver.u
    with pytest.raises(ValueError, match=message):
        solver.u = values
    np.testing.assert_array_equal(solver.u, before)


def test_one_field_is_replaced_and_the_other_kept() -> None:
    with cldg.Solver(**SMALL, fields={"u": {}, "v": {"initial": 0}}) as solver:
        u = solver.u
        solver.fields = {"v": 2j * u}
        np.testing.assert_allclose(solver.u, u, rtol=0, atol=1e-14)
        assert solver.sample(0.3, "v") == pytest.approx(2j * solver.sample(0.3), abs=1e-14)


@pytest.mark.parametrize("x", [21, np.nan])
def test_a_position_outside_the_domain_is_refused(solver: cldg.Solver, x: float) -> None:
    with pytest.raises(ValueError, match="outside"):
        solver.sample([0, x])


def test_a_failure_leaves_the_last_good_state() -> None:
    with cldg.Solver(**SMALL, nonlinearity="sqrt(0.05 - t)") as solver:
        with pytest.raises(cldg.SolverError, match="must be real"):
            solver.advance_to(1)
        assert solver.t == pytest.approx(0.05)
        assert solver.charge == pytest.approx(2, abs=1e-6)


def test_diffusion_cannot_be_run_backwards() -> None:
    with (
        cldg.Solver(**{**SMALL, "end": None}, dispersion=1 - 0.5j) as solver,
        pytest.raises(ValueError, match="sharpen"),
    ):
        solver.advance_to(-1)


@pytest.mark.parametrize("keys", [{"dt": None}, {"cells": None}, {"tolerance": 1e-6}, {"verify": True}])
def test_a_verified_solver_estimates_its_error(keys: dict[str, Any]) -> None:
    with cldg.Solver(**{**SMALL, "domain": (-30, 30), **keys}, exact="sech(x)*exp(i*t)") as solver:
        solver.advance_to(0.1)
        assert solver.errors()[0] < 3 * solver.error_estimate < 1e-2


def test_a_closed_solver_can_be_read_but_not_advanced(solver: cldg.Solver) -> None:
    before = solver.u
    solver.close()
    np.testing.assert_array_equal(solver.u, before)
    with pytest.raises(ValueError, match="closed"):
        solver.step()
