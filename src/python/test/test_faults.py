"""Bad input, failed solves and warnings, in Python's words."""

import math
from typing import Any

import numpy as np
import pytest
from support import command, small

import cldg


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"degre": 3}, "unknown key 'degre'; did you mean 'degree'"),
        ({"height": 3}, r"goes in parameters=\{...\}.* initial_file"),
        ({"t_end": 3}, "^unknown key 't_end'"),
        ({"degree": 2.5}, "^degree: the value is 2.5; give a whole number"),
        ({"dt": math.nan}, "^dt: the value is nan"),
        ({"dt": [1, 2]}, "^dt: an array cannot stand here; give one value"),
        ({"dt": object()}, "^dt: object cannot stand here"),
        ({"end": None}, "'end' is missing; give it as in end = 5"),
        ({"probes": [99]}, "drop all probes with probes=None"),
        ({"probes": np.zeros((2, 2))}, "give a flat list"),
        ({"initial": "sech(y)"}, r"^initial: unknown name 'y'; define it in parameters=\{...\}"),
        ({"initial": np.zeros(5)}, r"a pair \(x, u\)"),
        ({"initial": ([0, 1, 2], [1, 1])}, "3 positions and 2 values"),
        ({"initial": ([0, 2, 1, 3], [1, 1, 1, 1])}, "index 2 is repeated or out of order"),
        ({"initial": ([0, 1], [1, math.inf])}, "index 1 is not finite"),
        ({"initial": ([0, 1j], [1, 1])}, "positions are complex"),
        ({"initial": ([0, 1], np.ma.array([1, 1], mask=[0, 1]))}, "masked"),
        ({"initial": ([0, 1], [1, 1]), "initial_columns": "x, re"}, "drop the key with initial_columns=None"),
        ({"initial": lambda x: x[:2]}, r"returned the shape \(2,\)"),
        ({"initial": lambda x: None}, "NoneType cannot stand here"),
        ({"initial": lambda x: x * math.nan}, "^initial: .* not finite at x = "),
        ({"initial": lambda x: np.exp(-x * x) / np.linalg.norm(np.exp(-x * x))}, r"two values .* \(x, u\)"),
        ({"initial": lambda x: np.exp(-x * x) / np.exp(-x * x).max(), "out": "run"}, "^initial: .* two values"),
        ({"initial": lambda x: 1 + 1e-6 * np.random.default_rng(1).random(x.shape)}, "two values"),
        ({"potential": lambda x: (x - x.mean()) ** 2}, "^potential: .* two values"),
        ({"initial_file": "pulse.csv"}, "give only one of the two"),
        ({"initial": None, "initial_file": "pulse.csv"}, "^initial_file: there is no file"),
        ({"potential": np.zeros(60)}, "^potential: an array cannot stand here; give a function"),
        ({"potential": lambda x, t=0: x * t}, "depends on t or u must be a formula"),
        ({"nonlinearity": lambda s: s}, "^nonlinearity: a function cannot stand here; write a formula in s"),
        ({"ground": 1}, "^ground: this is a table"),
        ({"ground": {"charg": 1}}, "^ground.charg: unknown key"),
        ({"ground": {"charge": 1, "guess": lambda x: 1j * x}}, "turns complex"),
        ({"fields": {"v": {"dt": 1}}}, "^fields.v.dt: "),
        ({"threads": 0}, "^threads: "),
        ({"every": 1e-9, "dt": 1e-9, "end": 1}, "write them to a folder with out="),
        ({"out": "run", "exact": lambda x, t: x}, "^exact: .* a function of x and t; .* run without out="),
    ],
)
def test_bad_input_names_its_keyword_and_nothing_of_java(keys: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message) as caught:
        small(**keys)
    assert "--" not in str(caught.value)
    assert "org.cldg" not in str(caught.value)
    assert caught.value.__cause__ is None


def test_a_check_is_that_of_the_command_line() -> None:
    with pytest.raises(ValueError, match="^degree") as caught:
        cldg.run("soliton", degree=99)
    assert f"--{caught.value}" in command("run", "soliton", "--degree", 99).stderr


def test_an_unknown_example_gets_a_suggestion() -> None:
    with pytest.raises(ValueError, match="did you mean 'soliton'"):
        cldg.run("solitn")


@pytest.mark.parametrize("key", ["initial", "potential", "source", "exact"])
def test_what_a_function_raises_reaches_the_caller(key: str) -> None:
    fault = LookupError("mine")

    def function(*arguments: object) -> float:
        raise fault

    with pytest.raises(LookupError) as caught:
        small(**{key: function})
    assert caught.value is fault


def test_a_case_beyond_the_heap_says_how_to_grant_more() -> None:
    with pytest.raises(MemoryError, match="JAVA_OPTS=-Xmx"):
        small(cells=10**9, degree=15)


@pytest.mark.parametrize("out", [None, "run"])
def test_a_failed_solve_keeps_what_led_to_it(out: str | None) -> None:
    with pytest.raises(cldg.SolverError, match="must be real") as caught:
        small(nonlinearity="sqrt(0.05 - t)", out=out)
    result = caught.value.result
    assert result is not None
    assert result.t[-1] == pytest.approx(0.05)
    assert "must be real" in result.summary["failure"]


def test_a_warning_points_at_the_call_and_stays_in_the_summary() -> None:
    with pytest.warns(cldg.SolverWarning, match="use more cells") as heard:
        result = cldg.run("soliton", cells=20, end=0.01)
    assert {warning.filename for warning in heard} == {__file__}
    assert len(result.summary["warnings"]) == len(heard)


def test_a_potential_in_t_alone_is_not_silently_one_in_x() -> None:
    with pytest.warns(cldg.SolverWarning, match="argument t gets the positions"):
        small(potential=lambda t: 0 * t)


def test_a_function_of_one_number_gets_a_hint() -> None:
    with pytest.raises(TypeError) as caught:
        small(potential=lambda x: math.cos(x))
    assert "np.cos" in caught.value.__notes__[0]
