"""Builds the solver's jar with Maven, so that a wheel or a source archive carries it."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.editable_wheel import editable_wheel
from setuptools.command.sdist import sdist
from setuptools.errors import ExecError

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
JAR = HERE / "main/cldg/cldg-cli.jar"
NEEDS = "building cldg needs Maven and a JDK 17 or newer (Debian: apt install maven default-jdk)"


def build_jar() -> None:
    """Outside a checkout this is a source archive, which has the jar."""
    if not (CHECKOUT / "src/cli/pom.xml").is_file():
        if not JAR.is_file():
            raise ExecError("the Java source is missing; build this folder inside a whole checkout of cldg")
        return
    maven = shutil.which("mvn")
    if maven is None:
        raise ExecError(f"there is no mvn on the PATH; {NEEDS}")
    command = [maven, "-B", "-q", "-Dmaven.test.skip=true", "-pl", "src/cli", "-am", "package"]
    if subprocess.run(command, cwd=CHECKOUT, stdin=subprocess.DEVNULL, check=False).returncode != 0:
        raise ExecError(f"Maven failed; {NEEDS}, and the network the first time")
    shutil.copyfile(CHECKOUT / "src/cli/target/cldg-cli.jar", JAR)


class BuildWithJar(build_py):
    def run(self) -> None:
        if not self.editable_mode:
            build_jar()
        super().run()


class EditableWithJar(editable_wheel):
    """For `pip install -e`, under which setuptools would pass over a failure of build_py."""

    def run(self) -> None:
        build_jar()
        super().run()


class ArchiveWithJar(sdist):
    def run(self) -> None:
        build_jar()
        super().run()


setup(cmdclass={"build_py": BuildWithJar, "editable_wheel": EditableWithJar, "sdist": ArchiveWithJar})
