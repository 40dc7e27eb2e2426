"""Starts the one Java virtual machine of this process."""

import atexit
import faulthandler
import functools
import gc
import os
import threading
from pathlib import Path
from typing import Any, TypeAlias

import jpype
import jpype.config

from . import _jdk, _options, _process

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
_running = False
_started_here = False
_forked = False


def java(name: str) -> Java:
    """Returns the class of this name under org.cldg, and starts Java if need be."""
    global _running
    prepare_call()
    with _lock:
        if not _running:
            _start()
            _running = True
    return _class(name)


def prepare_call() -> None:
    """Makes sure that Java can run in this process as it now is."""
    if _forked:
        raise RuntimeError(
            "this process was forked after cldg had started Java, which cannot run in it;"
            ' use threads, or multiprocessing.get_context("spawn")'
        )
    if _started_here:
        _leave_faults_to_java()


def is_forked() -> bool:
    return _forked


def _leave_faults_to_java() -> None:
    """Java raises and handles SIGSEGV in normal work, and dies of it once faulthandler has replaced its handler.

    Turning faulthandler off puts back the handler that it found. That is Java's only if it was off as Java started.
    """
    faulthandler.disable()


def _after_fork() -> None:
    """A fork copies none of Java's threads, so any call would wait for ever: ours, and those of JPype's hooks."""
    global _forked
    if _running or _lock.locked():
        _forked = True
        jpype.config.onexit = False
        gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", None) != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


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
    options = [*OPTIONS, *_process.stack_options()]
    for option in jdk.options(HEAP_PERCENT):
        name, _, value = option.partition("=")
        if name == _options.CLASS_PATH:
            jars += value.split(os.pathsep)
        else:
            options.append(option)
    _leave_faults_to_java()
    try:
        with _process.lent_to_java():
            # With interrupt=True JPype installs no handler of its own for Ctrl-C.
            jpype.startJVM(str(jdk.library), *options, classpath=jars, interrupt=True)
    except (OSError, RuntimeError) as error:
        raise RuntimeError(f"{jdk.library} does not start ({error}); check JAVA_OPTS, or {_jdk.ADVICE}") from None
    _started_here = True
    atexit.register(_leave_faults_to_java)  # This runs before JPype's own exit function, which runs Java code.
    # At exit JPype ends Java, lest it call into a dying Python. That waits for any other thread that is no daemon.
    if threading.current_thread() is not threading.main_thread():
        thread = jpype.JClass("java.lang.Thread")
        thread.detach()
        thread.attachAsDaemon()
