"""Java keeps its handler of SIGSEGV, whenever Python's faulthandler goes on or off."""

from pathlib import Path

import pytest
from support import python

# Java finds a null by the SIGSEGV of reading through it. `fault_at_exit` has it do so while JPype ends it.
PRELUDE = """
import cldg, jpype
from faulthandler import disable, enable

def run():
    cldg.run("soliton", end=0.01)

def fault():
    try:
        jpype.java.util.ArrayList().addAll(None)
    except jpype.JException as thrown:
        print(type(thrown).__name__)

def fault_at_exit():
    java = jpype.java
    handles = java.lang.invoke.MethodHandles
    kind = java.lang.invoke.MethodType.methodType(jpype.JBoolean, java.util.Collection)
    add_all = handles.publicLookup().findVirtual(java.util.ArrayList, "addAll", kind)
    add_null = handles.insertArguments(add_all, 0, java.util.ArrayList(), None)
    hook = java.lang.invoke.MethodHandleProxies.asInterfaceInstance(java.lang.Runnable, add_null)
    java.lang.Runtime.getRuntime().addShutdownHook(java.lang.Thread(hook))
"""


def assert_survives_a_fault(code: str, **environment: str) -> None:
    done = python(PRELUDE + code, **environment)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "NullPointerException" in done.stdout + done.stderr


@pytest.mark.parametrize(
    "code",
    [
        "enable(); run(); disable(); fault()",
        "run(); enable(); run(); fault()",
        "solver = cldg.Solver('soliton'); enable(); solver.step(); fault()",
        "run(); fault_at_exit(); enable()",
    ],
)
def test_java_survives_a_switch_of_faulthandler(code: str) -> None:
    assert_survives_a_fault(code)


def test_a_java_that_the_user_started_keeps_its_handler() -> None:
    start = "jpype.startJVM(str(cldg._jdk.find().library), classpath=['/usr/share/java/org.jpype.jar'])"
    assert_survives_a_fault(f"enable(); {start}; run(); fault()")


@pytest.mark.parametrize("on_from_the_start", ["", "1"])
def test_the_pytest_of_a_user_exits_cleanly(on_from_the_start: str) -> None:
    Path("test_mine.py").write_text(PRELUDE + "def test_mine(): run(); fault_at_exit()")
    code = "import pytest; raise SystemExit(pytest.main(['test_mine.py']))"
    assert_survives_a_fault(code, PYTHONFAULTHANDLER=on_from_the_start)
