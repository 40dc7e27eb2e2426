from pathlib import Path

import matplotlib
import pytest

pytest.register_assert_rewrite("support")
matplotlib.use("agg")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
