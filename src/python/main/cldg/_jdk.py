"""Finds a Java that can run the solver."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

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
        return options + shlex.split(os.environ.get("JAVA_OPTS", ""))


def find() -> Jdk:
    """Returns the Java of JAVA_HOME, or else of the PATH, or else of this conda environment."""
    if home := os.environ.get("JAVA_HOME"):
        return _check(Path(home), f"JAVA_HOME is {home}, which")
    if program := shutil.which("java"):
        return _check(_home_of(program), f"the java on the PATH, {program},")
    if (beside := Path(sys.prefix, "lib/jvm")).is_dir():
        return _check(beside, str(beside))
    raise RuntimeError(f"cldg needs Java, and there is none on the PATH; {ADVICE}")


def _home_of(program: str) -> Path:
    """A program that only stands in for Java, as on macOS or under a version manager, must be asked."""
    home = Path(program).resolve().parent.parent
    if (home / "release").is_file():
        return home
    command = [program, "-XshowSettings:properties", "-version"]
    settings = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False).stderr
    named = re.search(r"java\.home = (.*)", settings)
    return Path(named[1].strip()) if named else home


def _check(home: Path, subject: str) -> Jdk:
    release = (home / "release").read_text(errors="replace") if (home / "release").is_file() else ""
    version = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release, re.MULTILINE)
    if version and int(version[1]) < OLDEST:
        raise RuntimeError(f"{subject} is Java {version[1]}; {ADVICE}")
    for library in LIBRARIES:
        if (home / library).is_file():
            return Jdk(home, home / library, has_vectors=VECTOR_MODULE in release or "MODULES=" not in release)
    raise RuntimeError(f"{subject} has no Java virtual machine; {ADVICE}")
