"""What `run` computes, from each kind of value."""

import os
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.typing import NDArray
from support import ROOT, assert_same_bits, run_command, small

import cldg

Reals = NDArray[np.float64]


def test_an_example_with_overrides_has_the_bits_of_the_command_line() -> None:
    result = cldg.run("soliton", degree=4, end=0.2, parameters={"x0": 1 / 3})
    assert_same_bits(result, run_command("soliton", "--degree", 4, "--end", 0.2, "--set", f"x0={1 / 3!r}"))


def test_keywords_with_a_tolerance_have_the_bits_of_a_case_file() -> None:
    Path("mine.toml").write_text('domain = [-40, 40]\nend = 0.2\ninitial = "2*sech(x)"\ntolerance = 1e-7\n')
    result = cldg.run(domain=(-40, 40), end=0.2, initial="2*sech(x)", tolerance=1e-7)
    assert_same_bits(result, run_command("mine.toml"))
    assert_same_bits(result, cldg.run(Path("mine.toml")))


def test_a_function_as_initial_data_meets_the_tolerance() -> None:
    result = cldg.run(domain=(-30, 30), end=0.5, initial=lambda x: np.exp(2j * x) / np.cosh(x), tolerance=1e-8)
    x, t = result.x, result.t[:, None]
    np.testing.assert_allclose(result.u, np.exp(2j * x - 3j * t) / np.cosh(x - 4 * t), rtol=0, atol=1e-7)
    assert result.summary["error_estimate"] < 1e-8 * np.sqrt(2)


@pytest.mark.parametrize(
    ("key", "function", "formula"),
    [
        ("initial", lambda x: np.exp(1j * x - x**2 / 4), "exp(i*x - x^2/4)"),
        ("potential", lambda x: np.cos(x), "cos(x)"),
        ("potential", lambda x: np.cos(x) - 0.5j * np.exp(-(x**2)), "cos(x) - 0.5i*exp(-x^2)"),
        ("potential", lambda x: 3, "3"),
        ("source", lambda x: (1 + 2j) * np.exp(-(x**2) / 4), "(1 + 2i)*exp(-x^2/4)"),
    ],
)
def test_a_function_acts_as_its_formula(key: str, function: Any, formula: str) -> None:
    expected = small(**{key: formula}).u
    np.testing.assert_allclose(small(**{key: function}).u, expected, rtol=0, atol=1e-12)
    assert abs(expected - small().u).max() > 1e-2


def test_an_exact_function_is_given_the_time() -> None:
    found = small(initial=None, exact=lambda x, t: np.exp(1j * t) / np.cosh(x)).summary["l2_error"]
    assert found == pytest.approx(small(initial=None, exact="exp(i*t)*sech(x)").summary["l2_error"], rel=1e-8)


@pytest.mark.parametrize("order", [1, -1])
def test_samples_start_a_run_in_either_order(order: int) -> None:
    x = np.linspace(-20, 20, 4001)[::order]
    result = small(initial=(x, np.exp(1j * x) / np.cosh(x - 1)))
    np.testing.assert_allclose(result.u, small(initial="exp(i*x)*sech(x - 1)").u, rtol=0, atol=1e-7)


@pytest.mark.parametrize("columns", ["_, x, intensity, phase", ("_", "x", "intensity", "phase")])
def test_named_columns_are_read_from_the_current_folder(columns: Any) -> None:
    x = np.linspace(-20, 20, 4001)
    np.savetxt("pulse.txt", np.column_stack([0 * x, x, np.cosh(x) ** -2, np.angle(np.exp(1j * x))]))
    result = small(initial=None, initial_file="pulse.txt", initial_columns=columns)
    np.testing.assert_allclose(result.u, small(initial="exp(i*x)*sech(x)").u, rtol=0, atol=1e-7)


def test_a_lossy_fibre_loses_its_two_decibels() -> None:
    summary = cldg.run(ROOT / "examples/cases/fibre.toml", tolerance=1e-5).summary
    assert summary["charge"] / (summary["charge"] - summary["charge_change"]) == pytest.approx(10**-0.2, rel=1e-4)


def test_a_kicked_condensate_swings_at_the_frequency_of_its_trap() -> None:
    result = cldg.run("trapped-condensate", end=1, initial="ground(x)*exp(i*k*x)", parameters={"k": 2})
    density = abs(result.u) ** 2
    np.testing.assert_allclose(density @ result.x / density.sum(axis=1), 2 * np.sin(result.t), rtol=0, atol=1e-5)


def test_a_ground_table_takes_functions() -> None:
    table = {"charge": 1, "nodes": 1, "guess": lambda x: x * np.exp(-(x**2))}
    result = cldg.run(domain=(-10, 10), dispersion=0.5, nonlinearity=0, potential=lambda x: x**2 / 2, ground=table)
    assert result.summary["ground"]["chemical_potential"] == pytest.approx(1.5, abs=1e-6)


def test_coupled_fields_exchange_their_charge() -> None:
    fields = {"a": {"initial": lambda x: 1 / np.cosh(x), "source": "-b"}, "b": {"initial": 0, "source": "-a"}}
    result = small(initial=None, nonlinearity="2*(abs(a)^2 + abs(b)^2)", fields=fields)
    x, t = result.x, result.t[:, None]
    np.testing.assert_allclose(result.fields["b"], 1j * np.sin(t) * np.exp(1j * t) / np.cosh(x), rtol=0, atol=1e-3)
    with pytest.raises(ValueError, match="choose one of a, b"):
        _ = result.u


def test_numpy_scalars_and_arrays_stand_for_numbers_and_lists() -> None:
    result = small(domain=np.array([-20.0, 20.0]), cells=np.int64(60), dt=np.array(0.01), verify=np.False_)
    assert_same_bits(result, small())


def test_a_complex_number_keeps_every_bit() -> None:
    assert_same_bits(small(dispersion=1 / 3 - 0.1j), small(dispersion="1/3 - 0.1*i"))


def test_nothing_is_written_without_out() -> None:
    small()
    assert os.listdir() == []


def test_a_result_survives_pickling() -> None:
    result = small()
    assert_same_bits(pickle.loads(pickle.dumps(result)), result)


def test_threads_may_run_cases_at_once() -> None:
    def solve(height: float) -> cldg.Result:
        return small(initial=lambda x: height / np.cosh(x))

    heights = [0.6, 0.8, 1.0, 1.2]
    with ThreadPoolExecutor(len(heights)) as pool:
        results = list(pool.map(solve, heights))
    for result, height in zip(results, heights, strict=True):
        assert_same_bits(result, solve(height))
