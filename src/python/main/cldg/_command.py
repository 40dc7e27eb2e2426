"""The command `cldg`, which messages name for what the package leaves to it, such as resuming a run."""

import os
import sys
from typing import NoReturn

from . import _jdk
from ._jvm import JAR

HEAP_PERCENT = 80


def main() -> NoReturn:
    """Java takes the place of this process, so signals reach it."""
    try:
        jdk = _jdk.find()
    except RuntimeError as error:
        sys.exit(f"error: {error}")
    program = str(jdk.home / "bin/java")
    logging = ["-Xlog:disable", "-Xlog:all=warning:stderr"]  # Standard output is for results.
    os.execv(program, [program, *logging, *jdk.options(HEAP_PERCENT), "-jar", str(JAR), *sys.argv[1:]])
