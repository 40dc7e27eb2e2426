"""The command `cldg`, which messages name for what the package leaves to it, such as resuming a run."""

import os
import sys
from typing import NoReturn

from . import _jdk, _process
from ._jvm import JAR

HEAP_PERCENT = 80
LOGGING = ("-Xlog:disable", "-Xlog:all=warning,cds*=off:stderr")
"""Standard output is for results."""


def main() -> NoReturn:
    """Java takes the place of this process, so signals reach it."""
    try:
        jdk = _jdk.find()
        options = jdk.options(HEAP_PERCENT)
    except RuntimeError as error:
        sys.exit(f"error: {error}")
    program = str(jdk.home / "bin/java")
    command = [program, *LOGGING, *options, "-jar", str(JAR), *sys.argv[1:]]
    os.execve(program, command, os.environ | _process.locale_variables())
