"""A run leaves its process as it found it, and works in any locale. Each test has a process of its own."""

import json
import os
import sys
from pathlib import Path

import pytest
from support import command, finish, printed, python

RUN = "import cldg; cldg.run('soliton', end=0.01)"

ASCII_LOCALES = [
    {"LC_ALL": "C"},
    {"LC_ALL": "POSIX"},
    {"LC_ALL": "", "LC_CTYPE": "", "LANG": "xx_YY.UTF-8"},
    {"LC_ALL": "", "LC_CTYPE": "", "LANG": "C.UTF-8", "LC_PAPER": "xx_YY.UTF-8"},
]
"""Those that are not installed are what ssh brings from another machine."""


def test_numpy_inverts_a_large_matrix_after_a_run() -> None:
    code = f"{RUN}; import numpy as np; print(np.linalg.inv(np.eye(1500) / 2).trace())"
    assert printed(python(code, OPENBLAS_NUM_THREADS="2")) == "3000.0"


@pytest.mark.parametrize(("limit", "kibibytes"), [("8192", 7000), ("65536", 60000), ("unlimited", 100000)])
@pytest.mark.parametrize(
    "start", ["run()", "import concurrent.futures as f; f.ThreadPoolExecutor().submit(run).result()"]
)
def test_the_main_thread_keeps_its_stack(limit: str, kibibytes: int, start: str) -> None:
    """libffi copies an argument to the stack, in some versions twice."""
    code = f"""
import cldg, ctypes
def run(): cldg.run('soliton', end=0.01)
{start}
run()
class Large(ctypes.Structure): _fields_ = [("bytes", ctypes.c_char * {kibibytes * 512})]
ctypes.CDLL(None).getpid(Large())
print("whole")
"""
    assert printed(finish("sh", "-c", f'ulimit -s {limit} && exec "$0" -c "$1"', sys.executable, code)) == "whole"


@pytest.mark.parametrize("environment", [{"LC_ALL": "C.UTF-8"}, {"LC_ALL": "", "LANG": "C.UTF-8"}, *ASCII_LOCALES])
def test_the_locale_the_environment_and_the_limits_stay(environment: dict[str, str]) -> None:
    code = f"""
import locale, resource, subprocess
resource.setrlimit(resource.RLIMIT_NOFILE, (512, 1024))
def state():
    return locale.setlocale(locale.LC_ALL), sorted(subprocess.getoutput("env; ulimit -a").splitlines())
before = state()
{RUN}
assert state() == before, (before, state())
"""
    assert printed(python(code, **environment)) == ""


def test_handlers_of_signals_stay() -> None:
    code = f"""
import signal
for number in signal.SIGUSR1, signal.SIGUSR2, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT:
    signal.signal(number, lambda *_: print("heard", flush=True))
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
{RUN}
for number in signal.SIGUSR1, signal.SIGUSR2, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGPIPE:
    signal.raise_signal(number)
"""
    done = python(code)
    assert (done.stdout.split(), done.returncode) == (["heard"] * 5, -13), done.stderr


@pytest.mark.parametrize("environment", ASCII_LOCALES)
@pytest.mark.parametrize("by_command", [False, True])
def test_names_beyond_ascii_work_in_an_ascii_locale(environment: dict[str, str], by_command: bool) -> None:
    os.mkdir("josé")
    os.chdir("josé")
    if by_command:
        printed(command("run", "soliton", "--end", 0, "--out", "ψ", **environment))
    else:
        printed(python("import cldg; cldg.run('soliton', end=0, out='ψ')", **environment))
    assert os.listdir("..") == ["josé"]
    assert json.loads(Path("ψ/summary.json").read_text())["backend"] == "vector"


def test_a_forked_worker_can_collect_its_garbage() -> None:
    """JPype asks Java to collect as well, once the process has grown enough. The alarm ends a worker that hangs."""
    code = f"""
{RUN}
import gc, os, signal
solver = cldg.Solver("soliton")
if os.fork() == 0:
    signal.alarm(20)
    del solver
    kept = []
    for _ in range(10):
        kept.append([bytes([1]) * 1000 for _ in range(50_000)])
        gc.collect()
    os._exit(0)
print(os.wait()[1])
{RUN}
"""
    assert printed(python(code)) == "0"


def test_a_fork_while_another_thread_starts_java_does_not_hang() -> None:
    code = """
import cldg, jpype, os, signal, threading
starting, start = threading.Event(), jpype.startJVM
jpype.startJVM = lambda *options, **keys: starting.set() or start(*options, **keys)
threading.Thread(target=cldg.run, args=["soliton"], kwargs={"end": 0}).start()
starting.wait()
if os.fork() == 0:
    signal.alarm(20)
    cldg.run("soliton")
os.wait()
"""
    assert 'multiprocessing.get_context("spawn")' in python(code).stderr


def test_a_forked_process_is_refused_and_does_not_hang() -> None:
    fork = "import multiprocessing; multiprocessing.get_context('fork').Pool(1).apply(cldg.run, ['soliton'])"
    assert 'multiprocessing.get_context("spawn")' in python(f"{RUN}; {fork}").stderr


def test_a_forked_process_can_exit() -> None:
    done = python(f"{RUN}; import os; os.fork() and print(os.wait()[1])")
    assert (done.returncode, done.stdout.split()[-1]) == (0, "0"), done.stderr
