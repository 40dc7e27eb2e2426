"""The figure of a result."""

import sys

import numpy as np
import pytest
from support import small

import cldg


@pytest.mark.parametrize("out", [None, "run"])
def test_the_figure_shows_the_modulus_on_named_axes(out: str | None) -> None:
    result = small(x_label="time (ps)", t_label="distance (km)", out=out)
    over_time, profiles = result.plot().axes[:2]
    assert (over_time.get_xlabel(), over_time.get_ylabel()) == ("time (ps)", "distance (km)")
    np.testing.assert_array_equal(over_time.collections[0].get_array().ravel(), abs(result.u).ravel())
    np.testing.assert_array_equal(profiles.lines[-1].get_ydata(), abs(result.u[-1]))


def test_the_view_closes_in_on_the_pulse() -> None:
    left, right = small(initial="sech(x - 5)").plot().axes[0].get_xlim()
    assert -5 < left < 0
    assert 10 < right < 15


def test_a_stationary_state_has_one_profile() -> None:
    (profiles,) = cldg.run("trapped-condensate").plot().axes
    assert len(profiles.lines) == 1


def test_without_matplotlib_it_says_what_to_install(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delitem(sys.modules, "cldg._plot", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        small().plot()
