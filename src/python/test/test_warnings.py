"""Warnings as values."""

import math
import pickle
import warnings

import pytest

import cldg
from cldg import _errors, _jvm

LEAVING = {"domain": (-8, 8), "cells": 64, "degree": 4, "dt": 0.005, "end": 2, "initial": "sech(x)*exp(2*i*x)"}


def test_a_warning_has_its_kind_time_and_figures() -> None:
    with pytest.warns(cldg.SolverWarning.of("edge")) as heard:
        result = cldg.run(**LEAVING)
    (warning,) = (each.message for each in heard)
    assert isinstance(warning, cldg.SolverWarning)
    assert (result.summary["warning_kinds"], result.summary["warnings"]) == ([warning.kind], [str(warning)])
    assert 1 < warning.time < 2
    assert warning.figures["peak"] == pytest.approx(1, abs=0.02)
    copy = pickle.loads(pickle.dumps(warning))
    assert (type(copy), str(copy), copy.time, copy.figures) == (
        type(warning),
        str(warning),
        warning.time,
        warning.figures,
    )


def test_one_kind_is_filtered_and_the_others_are_not() -> None:
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        warnings.filterwarnings("ignore", category=cldg.SolverWarning.of("edge"))
        result = cldg.run(**{**LEAVING, "dt": 0.1})
    assert "edge" in result.summary["warning_kinds"]
    assert [each.message.kind for each in heard] == [kind for kind in result.summary["warning_kinds"] if kind != "edge"]
    assert "step" in [each.message.kind for each in heard]


def test_a_warning_about_the_input_names_keywords() -> None:
    with pytest.warns(cldg.SolverWarning.of("unused"), match="^grading: this has no effect") as heard:
        cldg.run(domain=(-20, 20), end=0.01, initial="sech(x)", grading="exp(z)")
    assert math.isnan(heard[0].message.time)


def test_the_kinds_are_those_of_the_library() -> None:
    assert [str(kind.id()) for kind in _jvm.java("model.Warning$Kind").values()] == _errors.KINDS.split()
    with pytest.raises(ValueError, match="the kinds are charge energy"):
        cldg.SolverWarning.of("edges")
