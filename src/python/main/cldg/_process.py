"""What Java needs of the process that it starts in, and what it must not change there."""

import codecs
import contextlib
import ctypes
import locale
import os
import signal
import sys
from collections.abc import Iterator

if sys.platform != "win32":
    import resource

MEBIBYTE = 2**20
LARGEST_STACK = 1024 * MEBIBYTE
"""Java allows no more."""

UNLIMITED_STACK = 256 * MEBIBYTE
"""Each of Java's threads reserves as much address space."""


def stack_options() -> list[str]:
    """Java cuts the stack of the main thread to that of its own threads, so they get the size that it has."""
    if sys.platform != "linux":
        return []
    limit, _ = resource.getrlimit(resource.RLIMIT_STACK)
    size = UNLIMITED_STACK if limit == resource.RLIM_INFINITY else limit
    return [f"-Xss{max(MEBIBYTE, min(size, LARGEST_STACK))}"]


def locale_variables() -> dict[str, str]:
    """Returns what the environment lacks for Java to spell the names of files as Python does.

    Java has only ASCII under the C locale, and also where any part of the locale is not installed.
    """
    if sys.platform != "linux":
        return {}
    with _locale_kept(), contextlib.suppress(locale.Error, LookupError):
        locale.setlocale(locale.LC_ALL, "")
        if codecs.lookup(locale.getencoding()).name == sys.getfilesystemencoding() != "ascii":
            return {}
    return {"LC_ALL": "C.UTF-8"}


@contextlib.contextmanager
def lent_to_java() -> Iterator[None]:
    """Prepares the process for the start of Java, and then undoes both that and what Java has changed."""
    with contextlib.ExitStack() as undo:
        undo.enter_context(_locale_kept())
        if sys.platform == "linux":
            undo.callback(resource.setrlimit, resource.RLIMIT_NOFILE, resource.getrlimit(resource.RLIMIT_NOFILE))
            undo.enter_context(_handler_kept(signal.SIGPIPE))
            undo.enter_context(_handler_kept(signal.SIGXFSZ))
            # Java suspends its threads with this signal, which is SIGUSR2 by default.
            spare = os.environ.get("_JAVA_SR_SIGNUM", str(signal.SIGRTMAX - 3))
            for name, value in {"_JAVA_SR_SIGNUM": spare, **locale_variables()}.items():
                undo.callback(_set_variable, name, os.environ.get(name))
                _set_variable(name, value)
        yield


def _set_variable(name: str, value: str | None) -> None:
    if value is None:
        del os.environ[name]
    else:
        os.environ[name] = value


@contextlib.contextmanager
def _locale_kept() -> Iterator[None]:
    before = locale.setlocale(locale.LC_ALL)
    try:
        yield
    finally:
        locale.setlocale(locale.LC_ALL, before)


@contextlib.contextmanager
def _handler_kept(number: int) -> Iterator[None]:
    """Python's module signal would serve only on the main thread."""
    sigaction = ctypes.CDLL(None).sigaction
    before = ctypes.create_string_buffer(512)  # Larger than any struct sigaction.
    sigaction(number, None, before)
    try:
        yield
    finally:
        sigaction(number, before, None)
