"""What each release offered and stored is still there."""

import json
from pathlib import Path

import interface
import numpy as np
import pytest
from support import ROOT

import cldg

INTERFACES = sorted(ROOT.glob("src/python/test/resources/formats/*/interface.json"))
FINISHED = sorted(file.parent for file in ROOT.glob("src/cli/test/resources/formats/*/runs/*/stored/summary.json"))


@pytest.mark.parametrize("file", INTERFACES, ids=lambda file: file.parent.name)
def test_every_name_keeps_its_parameters(file: Path) -> None:
    present = interface.names()
    for name, released in json.loads(file.read_text()).items():
        assert set(released) <= set(present[name]), name


@pytest.mark.parametrize("folder", FINISHED, ids=lambda folder: f"{folder.parts[-4]}-{folder.parts[-2]}")
def test_a_folder_loads_whole(folder: Path) -> None:
    result = cldg.load(folder)
    arrays = {"x": result.x, "t": result.t, **result.fields}
    assert arrays.keys() == {file.stem for file in folder.glob("*.npy")}
    for name, values in arrays.items():
        np.testing.assert_array_equal(values, np.load(folder / f"{name}.npy"))
    assert json.loads((folder / "summary.json").read_text()).items() <= result.summary.items()
