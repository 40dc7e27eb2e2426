"""Ctrl-C, as a real signal, on work that would take days."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest
from support import SMALL, assert_same_bits, command, small

import cldg

Presser = Callable[[Callable[[], bool]], None]


@pytest.fixture
def press_when() -> Iterator[Presser]:
    """Sends one SIGINT once a condition holds. A shell's background job begins with that signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    ended = threading.Event()

    def watch(condition: Callable[[], bool]) -> None:
        while not ended.wait(0.5):
            if condition():
                os.kill(os.getpid(), signal.SIGINT)
                return

    small()  # Java is up before any signal.
    yield lambda condition: threading.Thread(target=watch, args=(condition,)).start()
    ended.set()
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("keys", [{}, {"tolerance": 1e-6}, {"verify": True}])
def test_a_run_stops_and_the_next_is_unharmed(press_when: Presser, keys: dict[str, Any]) -> None:
    expected = small()
    press_when(lambda: True)
    with pytest.raises(KeyboardInterrupt):
        small(end=1e7, **keys)
    assert_same_bits(small(), expected)


def test_a_map_stops_and_the_next_is_unharmed(press_when: Presser) -> None:
    problem = cldg.Problem(**{**SMALL, "end": "T", "parameters": {"T": 0.1}})
    expected = problem.run()
    press_when(lambda: True)
    with pytest.raises(KeyboardInterrupt):
        problem.map([{"parameters": {"T": 1e7}}] * 20)
    assert_same_bits(problem.map([{}])[0], expected)


def test_a_solver_stops_between_steps_and_can_go_on(press_when: Presser) -> None:
    with cldg.Solver(**SMALL) as solver:
        charge = solver.charge
        press_when(lambda: True)
        with pytest.raises(KeyboardInterrupt):
            solver.advance_to(1e7)
        stopped = solver.t
        solver.advance_to(stopped + 0.1)
        assert solver.t == stopped + 0.1
        assert solver.charge == pytest.approx(charge, rel=1e-11)


def test_a_run_in_a_folder_leaves_a_checkpoint_to_resume(press_when: Presser) -> None:
    press_when(Path("run/invariants.csv").exists)
    with pytest.raises(KeyboardInterrupt) as caught:
        small(end=1e7, every=1e6, out="run")
    (note,) = caught.value.__notes__
    assert "cldg resume" in note
    end = round(float(note.split("t = ")[1].split(";")[0])) + 2
    done = command("resume", "run", "--end", end)
    assert done.returncode == 0, done.stderr
    assert_same_bits(cldg.load("run"), small(end=end, every=1e6))
