"""Starts the one Java virtual machine of this process."""

import atexit
import faulthandler
import functools
import os
import threading
from pathlib import Path
from typing import Any, TypeAlias

import jpype
import jpype.config

from . import _jdk

Java: TypeAlias = Any
"""A Java object or class, whose members JPype makes at run time."""

JAR = Path(__file__).with_name("cldg-cli.jar")
OPTIONS = (
    "-Xrs",  # Signals stay Python's.
    "-Djava.awt.headless=true",
    "--enable-native-access=ALL-UNNAMED",
)
HEAP_PERCENT = 50
"""NumPy's copies of the results need the rest of the memory."""

_lock = threading.Lock()
_owner: int | None = None
_started_here = False


def java(name: str) -> Java:
    """Returns the class of this name under org.cldg, and starts Java if need be."""
    global _owner
    with _lock:
        if _owner is None:
            _start()
            _owner = os.getpid()
    prepare_call()
    return _class(name)


def prepare_call() -> None:
    """Makes sure that Java can run in this process as it now is."""
    if _owner != os.getpid():  # A fork copies none of Java's threads, so a call would wait for ever.
        raise RuntimeError(
            "this process was forked after cldg had started Java, which cannot run in it;"
            ' use threads, or multiprocessing.get_context("spawn")'
        )
    if _started_here:
        _leave_faults_to_java()


def _leave_faults_to_java() -> None:
    """Java raises and handles SIGSEGV in normal work, and dies of it once faulthandler has replaced its handler.

    Turning faulthandler off puts back the handler that it found. That is Java's only if it was off as Java started.
    """
    faulthandler.disable()


@functools.cache
def _class(name: str) -> Java:
    return jpype.JClass("org.cldg." + name)


def _start() -> None:
    global _started_here
    if not JAR.is_file():
        raise RuntimeError(f"{JAR} is missing; install the package with pip, which builds it")
    if jpype.isJVMStarted():
        jpype.addClassPath(JAR)
        return
    jdk = _jdk.find()
    jars = [str(JAR), *filter(None, jpype.getClassPath(env=False).split(os.pathsep))]
    if jpype.__file__.startswith("/usr/lib/python3/"):
        jars.append("/usr/share/java/org.jpype.jar")  # Debian's JPype does not find its own jar.
    _leave_faults_to_java()
    try:
        # With interrupt=True JPype installs no handler of its own for Ctrl-C.
        jpype.startJVM(str(jdk.library), *OPTIONS, *jdk.options(HEAP_PERCENT), classpath=jars, interrupt=True)
    except (OSError, RuntimeError) as error:
        raise RuntimeError(f"{jdk.library} does not start ({error}); check JAVA_OPTS, or {_jdk.ADVICE}") from None
    _started_here = True
    atexit.register(_leave_faults_to_java)  # This runs before JPype's own exit function, which runs Java code.
    # At exit JPype ends Java, lest it call into a dying Python. That waits for any other thread that is no daemon.
    if threading.current_thread() is not threading.main_thread():
        thread = jpype.JClass("java.lang.Thread")
        thread.detach()
        thread.attachAsDaemon()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=lambda: setattr(jpype.config, "onexit", False))
