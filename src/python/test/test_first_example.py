"""The call that the manual begins with. CI runs this file on every way to install the package."""

from pathlib import Path

import numpy as np
from support import run_command

import cldg

CALLS_TO_WARM_UP = 200


def first_example() -> cldg.Result:
    return cldg.run(domain=(-40, 40), end=1, initial=lambda x: 2 / np.cosh(x), tolerance=1e-9)


def test_it_gives_the_numbers_of_the_command_line() -> None:
    Path("mine.toml").write_text('domain = [-40, 40]\nend = 1\ninitial = "2*sech(x)"\ntolerance = 1e-9\n')
    result, expected = first_example(), run_command("mine.toml")
    np.testing.assert_array_equal(result.x, expected.x)
    np.testing.assert_array_equal(result.t, expected.t)
    # NumPy's cosh and Java's differ in the last bit.
    np.testing.assert_allclose(result.u, expected.u, rtol=0, atol=1e-11)
    assert result.summary["steps"] == expected.summary["steps"]
    assert result.summary["error_estimate"] < 1e-9 * np.sqrt(8)


def test_once_warm_it_takes_every_step_on_vector_kernels() -> None:
    assert any(first_example().summary["vector_share"] == 1 for _ in range(CALLS_TO_WARM_UP))
