"""The figure of a result."""

import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
from support import ROOT, printed, python, small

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


def test_a_notebook_shows_each_figure_once() -> None:
    """Jupyter's kernel is such a shell, with this backend."""
    folder = ROOT / "src/cli/test/resources/formats/1.0.0/runs/midpoint/stored"
    cells = ["result.plot()", "result.plot();", "figure = result.plot()", "figure", "display(result.plot()); 0"]
    code = f"""
import cldg
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance(user_ns={{"result": cldg.load({str(folder)!r})}})
shell.enable_gui = lambda gui: None
shell.display_formatter.active_types = ["text/plain", "image/png"]
shell.displayhook.write_output_prompt = lambda: None
shell.displayhook.write_format_data = shell.display_pub.publish = lambda data, *_, **__: shown.extend(data)
for cell in {cells}:
    shown = []
    shell.run_cell(cell, store_history=True).raise_error()
    print(shown.count("image/png"))
"""
    done = python(code, MPLBACKEND="module://matplotlib_inline.backend_inline", IPYTHONDIR="ipython")
    assert printed(done).split() == ["1"] * len(cells)


def test_a_script_can_show_the_figure_through_pyplot() -> None:
    assert small().plot() is plt.gcf()


def test_without_matplotlib_it_says_what_to_install(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delitem(sys.modules, "cldg._plot", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        small().plot()
