"""Finding and starting Java, each time in a new process."""

import importlib.metadata
import os
from pathlib import Path

import pytest
from support import ROOT, command, printed, python

import cldg
from cldg import _jdk

RUN = "import cldg; print(cldg.run('soliton', end=0.01).summary['backend'])"


def test_the_package_has_the_version_of_its_jar() -> None:
    assert command("--version").stdout.split()[1] == cldg.__version__ == importlib.metadata.version("cldg")


def test_without_java_it_says_how_to_get_one() -> None:
    assert "none on the PATH; install a JDK 17 or newer" in python(RUN, JAVA_HOME="", PATH="").stderr


@pytest.mark.parametrize(
    ("version", "message"), [("1.8.0_402", "is Java 8"), ("21.0.1", "has no Java virtual machine")]
)
def test_an_unfit_java_home_is_named(tmp_path: Path, version: str, message: str) -> None:
    Path("release").write_text(f'JAVA_VERSION="{version}"\n')
    assert f"JAVA_HOME is {tmp_path}, which {message}; install" in python(RUN, JAVA_HOME=str(tmp_path)).stderr


def test_the_java_on_the_path_serves_without_java_home() -> None:
    done = python(RUN, JAVA_HOME="")
    assert (done.returncode, done.stdout) == (0, "vector\n"), done.stderr


@pytest.fixture
def old_java(tmp_path: Path) -> Path:
    """The folder of the programs of a Java 11."""
    (programs := tmp_path / "old/bin").mkdir(parents=True)
    (programs / "java").touch(0o755)
    (programs.parent / "release").write_text('JAVA_VERSION="11.0.2"\n')
    return programs


def test_an_old_java_does_not_hide_a_later_one_on_the_path(old_java: Path) -> None:
    path = os.pathsep.join(map(str, [old_java, _jdk.find().home / "bin"]))
    assert printed(python(RUN, JAVA_HOME="", PATH=path)) == "vector"


@pytest.mark.parametrize("place", ["conda/lib/jvm", "conda"])
def test_an_old_java_does_not_hide_that_of_the_conda_environment(old_java: Path, place: str) -> None:
    Path(place).parent.mkdir(parents=True, exist_ok=True)
    Path(place).symlink_to(_jdk.find().home)
    in_conda = "import cldg, os, sys; sys.prefix = os.path.abspath('conda')"
    assert printed(python(f"{in_conda}; {RUN}", JAVA_HOME="", PATH=str(old_java))) == "vector"


def test_where_no_java_is_fit_each_is_named(old_java: Path, tmp_path: Path) -> None:
    Path("java").touch(0o755)
    message = command("info", JAVA_HOME="", PATH=f"{old_java}{os.pathsep}{tmp_path}").stderr
    assert message.startswith(f"error: {old_java}/java is Java 11, and {tmp_path}/java has no Java virtual machine; ")


def test_loading_needs_no_java() -> None:
    folder = ROOT / "src/cli/test/resources/formats/1.0.0/runs/midpoint/stored"
    done = python(f"import cldg; print(cldg.load({str(folder)!r}).u.dtype)", JAVA_HOME="", PATH="")
    assert done.stdout == "complex128\n", done.stderr


def test_java_opts_set_the_heap() -> None:
    done = python("import cldg; cldg.run('soliton', cells=10**6, degree=15)", JAVA_OPTS="-Xmx128m -XX:+UseG1GC")
    assert "MemoryError: the run does not fit in Java's heap of 128.0 MiB" in done.stderr


@pytest.mark.parametrize(
    "options",
    [
        "--add-opens java.base/java.lang=ALL-UNNAMED -Xmx256m",
        "-server -p . -cp other.jar --add-opens=java.base/java.lang=ALL-UNNAMED -Xmx256m",
        "-Xmx128m @options.txt",
    ],
)
def test_java_opts_take_what_the_program_java_takes(options: str) -> None:
    Path("options.txt").write_text("# Mine\n--add-opens\njava.base/java.lang=ALL-UNNAMED\n-Xmx256m\n")
    code = f"""{RUN}
from jpype import JObject, java
ours = java.lang.Thread.currentThread().getContextClassLoader().getUnnamedModule()
print(JObject.class_.getModule().isOpen("java.lang", ours), round(java.lang.Runtime.getRuntime().maxMemory() / 2**27))
"""
    assert printed(python(code, JAVA_OPTS=options)).split() == ["vector", "True", "2"]
    assert "256.0 MiB" in printed(command("info", JAVA_OPTS=options + " -XX:+UseG1GC"))


@pytest.mark.parametrize(("options", "cause"), [("-Dname='a", "No closing quotation"), ("@absent", "absent")])
def test_java_opts_that_cannot_be_read_are_named(options: str, cause: str) -> None:
    message = command("info", JAVA_OPTS=options).stderr
    assert message.startswith("error: JAVA_OPTS cannot be read")
    assert cause in message


def test_a_bad_option_points_to_java_opts() -> None:
    assert "check JAVA_OPTS" in python(RUN, JAVA_OPTS="-Xnonsense").stderr


def test_python_exits_when_a_thread_started_java_and_a_solver_is_open() -> None:
    code = "import cldg, concurrent.futures as f; s = f.ThreadPoolExecutor().submit(cldg.Solver, 'soliton').result()"
    done = python(code + "; s.step(); print(s.t)")
    assert (done.returncode, done.stdout) == (0, "0.001\n"), done.stderr


def test_python_exits_while_a_daemon_thread_is_in_a_run() -> None:
    code = """
import cldg, threading
begun = threading.Event()
keys = dict(end=1e7, initial=lambda x: begun.set() or 1)
threading.Thread(target=cldg.run, args=["birth"], kwargs=keys, daemon=True).start()
begun.wait()
"""
    done = python(code)
    assert done.returncode == 0, done.stderr


def test_the_run_of_a_daemon_thread_leaves_a_checkpoint_at_exit() -> None:
    code = """
import cldg, os, threading, time
keys = dict(end=1e7, every=1e7, out="run")
threading.Thread(target=cldg.run, args=["birth"], kwargs=keys, daemon=True).start()
while not os.path.exists("run/invariants.csv"):
    time.sleep(0.1)
"""
    printed(python(code))
    assert Path("run/checkpoint").is_file()


def test_java_releases_no_function_into_a_python_that_is_ending() -> None:
    code = """
import cldg, jpype, sys, time
cldg.run("birth", end=0.001, initial=lambda x: 1)

class SlowToEnd:
    def __del__(self, sleep=time.sleep):
        sleep(2)

sys.modules["slow"] = SlowToEnd()
java = jpype.java
collect = java.beans.EventHandler.create(java.lang.Runnable, java.lang.Runtime.getRuntime(), "gc")
java.util.concurrent.CompletableFuture.delayedExecutor(1, java.util.concurrent.TimeUnit.SECONDS).execute(collect)
"""
    done = python(code)
    assert done.returncode == 0, done.stderr
