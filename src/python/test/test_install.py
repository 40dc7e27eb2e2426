"""An installation that cannot build the solver fails then, and not at the first run."""

import shutil
import sys
from pathlib import Path

import pytest
from support import ROOT, finish, printed


@pytest.mark.parametrize("mode", [[], ["--editable"]])
@pytest.mark.parametrize(("maven", "message"), [(None, "there is no mvn on the PATH"), ("false", "Maven failed")])
def test_pip_fails_without_a_working_maven(tmp_path: Path, mode: list[str], maven: str | None, message: str) -> None:
    shutil.copytree(ROOT / "src/python", "src/python", ignore=shutil.ignore_patterns("*.jar", "build", "test"))
    Path("src/cli").mkdir()
    shutil.copy(ROOT / "src/cli/pom.xml", "src/cli")
    if maven:
        Path("mvn").symlink_to(str(shutil.which(maven)))
    printed(finish(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "env"))
    pip = "env/bin/python", "-m", "pip", "install", "--no-build-isolation", "--no-deps", "--no-index"
    done = finish(*pip, *mode, "./src/python", PATH=str(tmp_path))
    assert done.returncode != 0
    assert f"error: {message}; building cldg needs Maven" in done.stderr
    assert "Traceback" not in done.stderr
