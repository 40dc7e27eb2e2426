"""Ends, deltas, radial symmetry and richer stationary states, by their keywords."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest

import cldg


def test_a_manufactured_solution_in_a_ball_takes_its_value_at_the_wall() -> None:
    result = cldg.run(domain=(0, 2), dimension=3, end=0.3, exact="exp(i*t*x^2)", right_value="exact", manufacture=True)
    np.testing.assert_allclose(result.u[-1], np.exp(0.3j * result.x**2), rtol=0, atol=1e-4)


def test_the_charge_that_passes_the_walls_is_what_the_domain_gains() -> None:
    keys: dict[str, Any] = {"left_boundary": "neumann", "right_boundary": "dirichlet", "left_value": "t^2"}
    with cldg.Solver(domain=(0, 4), cells=16, degree=5, stages=3, dt=0.01, initial=0, **keys) as solver:
        solver.advance_to(1)
        assert solver.charge > 0.01
        assert solver.charge_left == pytest.approx(-solver.charge, rel=1e-6)
        assert solver.charge_right == pytest.approx(0, abs=1e-9)


def test_each_field_starts_from_its_own_part_of_a_stored_mixture(tmp_path: Path) -> None:
    guesses = {"u": lambda x: np.exp(-(x**2)), "v": "exp(-x^2/2)"}
    result = cldg.run(
        domain=(-8, 8),
        potential="x^2",
        nonlinearity="-abs(u)^2 - abs(v)^2",
        fields={"u": {}, "v": {}},
        ground={"charge": {"u": 1, "v": 0.25}, "guess": guesses},
        out=tmp_path / "mixture",
    )
    np.testing.assert_allclose(result.fields["v"][0], result.fields["u"][0] / 2, rtol=0, atol=1e-5)
    assert cldg.run(tmp_path / "mixture" / "case.toml").summary["charge"] == pytest.approx(1.25)


def test_a_fault_is_worded_in_keywords() -> None:
    with pytest.raises(ValueError, match=r"^left_value: the left end is periodic.*drop left_value"):
        cldg.run("soliton", left_value=1)
    with pytest.raises(ValueError, match="chemical_potential stands in place of charge"):
        cldg.run("trapped-condensate", ground={"charge": 1, "chemical_potential": 2})
    with pytest.raises(ValueError, match=r"^ground\.charge\.w: the case has no field 'w'"):
        cldg.run("trapped-condensate", ground={"charge": {"w": 1}})
