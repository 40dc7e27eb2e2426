"""Pulses in fibres, by their keywords and in their units."""

import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import assert_same_bits, small

import cldg

LIGHT = 299_792.458
T0 = 0.1
"""The pulse is √(2 W) exp(-x²/2T0²), with x in ps."""

PULSE: dict[str, Any] = {
    "shape": "gaussian",
    "wavelength": "1550 nm",
    "width": f"{2 * np.sqrt(np.log(2)) * T0} ps",
    "peak_power": "2 W",
}
FIBRE: dict[str, Any] = {"length": "1 m", "gamma": "0 /W/km", "betas": ["-20 ps^2/km"], "steepening": False}
FRAME: dict[str, Any] = {"window": "8 ps", "band": ("1350 nm", "1800 nm"), "tolerance": 1e-8}
ENERGY = 2 * np.sqrt(np.pi) * T0


def broadened(time: Any, metres: float) -> Any:
    square = T0**2 + (0.02 * metres / T0) ** 2
    return 2 * T0 / np.sqrt(square) * np.exp(-(time**2) / square)


def test_a_gaussian_broadens_and_keeps_its_spectrum() -> None:
    result = cldg.run(**FRAME, pulse=PULSE, fibre=FIBRE)
    assert result.distance[-1] == 1
    np.testing.assert_allclose(result.power[-1], broadened(result.time, 1), rtol=0, atol=1e-7)
    offset = 2 * np.pi * (result.frequency - LIGHT / 1550)
    expected = 4 * np.pi * T0**2 * np.exp(-((offset * T0) ** 2))
    np.testing.assert_allclose(result.spectrum_per_thz[-1], expected, rtol=0, atol=1e-8)
    np.testing.assert_allclose(result.spectrum_per_nm @ np.gradient(result.wavelength), ENERGY, rtol=1e-6)
    np.testing.assert_allclose(result.wavelength[[0, -1]], (1350, 1800), rtol=1e-3)
    assert result.pulse["energy_pj"] == pytest.approx(ENERGY)


def test_a_measured_spectrum_comes_back_on_its_own_side_of_the_carrier() -> None:
    nm = np.linspace(1400, 1700, 601)
    np.savetxt("osa.csv", np.column_stack([nm, np.exp(-(((nm - 1580) / 10) ** 2))]), delimiter=",")
    np.savetxt("d.txt", np.column_stack([nm, 17 + 0.06 * (nm - 1550)]), header="lambda(nm) D(ps/nm/km)")
    pulse = {"spectrum_file": Path("osa.csv"), "columns": ["wavelength [nm]", "power [pJ/nm]"], "wavelength": "1550 nm"}
    fibre = {"length": "1 m", "gamma": "0 /W/km", "dispersion-file": "d.txt"}
    result = cldg.run(window="8 ps", band=["1420 nm", "1690 nm"], tolerance=1e-8, pulse=pulse, fibre=fibre)
    expected = np.exp(-(((result.wavelength - 1580) / 10) ** 2))
    np.testing.assert_allclose(result.spectrum_per_nm[-1], expected, rtol=0, atol=1e-6)


def test_a_list_of_fibres_is_passed_in_order_and_repeated() -> None:
    spans = [FIBRE, FIBRE | {"length": "50 cm", "betas": ["20 ps^2/km"]}]
    result = cldg.run(**FRAME, repeat=2, pulse=PULSE, fibre=spans)
    assert result.distance[-1] == 3
    np.testing.assert_allclose(result.power[-1], broadened(result.time, 1), rtol=0, atol=1e-7)


def test_a_folder_loads_and_its_case_takes_new_keys() -> None:
    result = cldg.run(**FRAME, pulse=PULSE, fibre=[FIBRE, FIBRE], out="link")
    loaded = pickle.loads(pickle.dumps(cldg.load("link")))
    np.testing.assert_array_equal(loaded.spectrum_per_nm, result.spectrum_per_nm)
    assert [axes.get_xlabel() for axes in loaded.plot().axes[:4:2]] == ["wavelength (nm)", "time (ps)"]
    pulse = {"peak_power": None, "energy": f"{3 * ENERGY} pJ"}
    changed = cldg.run("link/case.toml", pulse=pulse, fibre=[{}, {"length": "25 cm"}])
    np.testing.assert_allclose(changed.power[-1], 3 * broadened(changed.time, 1.25), rtol=0, atol=1e-6)
    assert cldg.run("link/case.toml", fibre={"length": "25 cm"}).distance[-1] == 0.5


def test_a_problem_and_a_solver_take_the_same_tables() -> None:
    keys: dict[str, Any] = FRAME | {"pulse": PULSE, "fibre": FIBRE, "every": 1}
    assert_same_bits(cldg.Problem(**keys).run(), cldg.run(**keys))
    with cldg.Solver(**FRAME, pulse=PULSE, fibre=FIBRE) as solver:
        solver.advance_to(0.5)
        np.testing.assert_allclose(abs(solver.u) ** 2, broadened(solver.x, 0.5), rtol=0, atol=1e-7)


def test_a_faint_line_beyond_the_samples_warns() -> None:
    assert len(cldg.run(**FRAME, pulse=PULSE, fibre=FIBRE, samples=301).wavelength) == 300
    pulse = {"shape": "exp(-50*x^2)*(1 + 0.01*exp(-110*i*x))", "wavelength": "1550 nm"}
    result = cldg.run(**FRAME, pulse=pulse, fibre=FIBRE | {"length": "1 cm"}, samples=151)
    with pytest.warns(cldg.SolverWarning, match="samples=460"):
        assert len(result.wavelength) == 150


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"pulse": PULSE | {"peak_power": 2}}, r"^pulse\.peak_power: .*unit"),
        ({"pulse": PULSE | {"peak_pwer": "2 W"}}, r"peak_power"),
        ({"pulse": {"shape": "sech"}}, r"'wavelength' is missing; give it as in wavelength = "),
        ({"fiber": FIBRE}, r"^fiber: the keyword is fibre"),
        ({"pulse": "sech"}, r"^pulse: this is a table"),
        ({"fibre": []}, r"^fibre: this is a table"),
        ({"fibre": [FIBRE, FIBRE | {"length": "1 ps"}]}, r"^fibre\.2\.length: "),
        ({"fibre": FIBRE | {"dispersion_file": 3}}, r"^fibre\.dispersion_file: .*give a path"),
    ],
)
def test_a_fault_names_its_keyword(keys: dict[str, Any], message: str) -> None:
    given: dict[str, Any] = FRAME | {"pulse": PULSE, "fibre": FIBRE} | keys
    with pytest.raises(ValueError, match=message):
        cldg.run(**given)


def test_a_plain_result_has_no_optical_units() -> None:
    result = small()
    for name in "time", "distance", "power", "wavelength", "frequency", "spectrum_per_nm", "spectrum_per_thz", "pulse":
        with pytest.raises(AttributeError, match="only a case with pulse and fibre"):
            getattr(result, name)


def test_a_problem_takes_another_pulse_and_chooses_its_window_again() -> None:
    short, long = cldg.Problem(pulse=PULSE, fibre=FIBRE).map([{}, {"pulse": {"width": "9 ps"}}])
    direct = cldg.run(pulse=PULSE | {"width": "9 ps"}, fibre=FIBRE)
    assert isinstance(short, cldg.Result) and isinstance(long, cldg.Result)
    assert long.time[-1] == direct.time[-1] > short.time[-1]
    assert long.pulse == direct.pulse
