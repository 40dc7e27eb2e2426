"""Finds a Java that can run the solver."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import _options

OLDEST = 17
VECTOR_MODULE = "jdk.incubator.vector"
HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")
LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
ADVICE = (
    f"install a JDK {OLDEST} or newer (Debian: apt install default-jdk; conda: conda install openjdk),"
    " or set JAVA_HOME to one"
)


@dataclass(frozen=True)
class Jdk:
    home: Path
    library: Path
    has_vectors: bool

    def options(self, heap_percent: int) -> list[str]:
        """Returns the flags that make the solver fast, as org.cldg.cli.Jvm has them, and then those of JAVA_OPTS."""
        options = ["-XX:ObjectAlignmentInBytes=64", f"-XX:MaxRAMPercentage={heap_percent}"]
        if self.has_vectors:
            options.append("--add-modules=" + VECTOR_MODULE)
        if os.access(HUGE_PAGES, os.R_OK) and "[never]" not in HUGE_PAGES.read_text():
            options.append("-XX:+UseTransparentHugePages")
        return options + _options.of_the_user()


class _UnfitError(Exception):
    """Says what is wrong with a Java, as the end of a sentence about it."""


def find() -> Jdk:
    """Returns the Java of JAVA_HOME, or else the first fit one on the PATH or in this conda environment."""
    faults = []
    for subject, home in _candidates():
        try:
            return _check(home)
        except _UnfitError as fault:
            faults.append(f"{subject} {fault}")
    raise RuntimeError(f"{', and '.join(faults) or 'cldg needs Java, and there is none on the PATH'}; {ADVICE}")


def _candidates() -> Iterator[tuple[str, Path]]:
    if home := os.environ.get("JAVA_HOME"):
        yield f"JAVA_HOME is {home}, which", Path(home)
        return
    folders = [*os.get_exec_path(), f"{sys.prefix}/lib/jvm/bin", f"{sys.prefix}/bin"]
    programs = (shutil.which("java", path=folder) for folder in folders)
    for program in dict.fromkeys(filter(None, programs)):
        yield program, _home_of(program)


def _home_of(program: str) -> Path:
    """A program that only stands in for Java, as on macOS or under a version manager, must be asked."""
    home = Path(program).resolve().parent.parent
    if (home / "release").is_file():
        return home
    named = re.search(r"java\.home = (.*)", _answer(program, "-XshowSettings:properties", "-version"))
    return Path(named[1].strip()) if named else home


def _check(home: Path) -> Jdk:
    release = (home / "release").read_text(errors="replace") if (home / "release").is_file() else ""
    version = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release, re.MULTILINE)
    if version and int(version[1]) < OLDEST:
        raise _UnfitError(f"is Java {version[1]}")
    for library in LIBRARIES:
        if (home / library).is_file():
            modules = release if "MODULES=" in release else _answer(str(home / "bin/java"), "--list-modules")
            return Jdk(home, home / library, has_vectors=VECTOR_MODULE in modules)
    raise _UnfitError("has no Java virtual machine")


def _answer(*command: str) -> str:
    """Returns all that a program prints, which is nothing if it does not start."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    except OSError:
        return ""
    return done.stdout + done.stderr
