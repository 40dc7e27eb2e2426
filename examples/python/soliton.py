#!/usr/bin/python3
"""What `cldg run soliton` computes, in this process, with NumPy arrays in and out.

Needs JPype and NumPy (Debian: apt install python3-jpype python3-numpy), and cldg-cli.jar, which holds the library and
its dependencies. Give that jar's path as the argument, or leave this file in a built checkout or an archive.
"""

import sys
from pathlib import Path

import jpype
import numpy as np
from numpy.typing import NDArray


def soliton(x: NDArray[np.float64], t: float) -> NDArray[np.complex128]:
    return np.exp(2j * (x + 10 - 1.5 * t)) / np.cosh(x + 10 - 4 * t)


home = Path(__file__).resolve().parent.parent.parent
places = sys.argv[1:] or [home / "src/cli/target/cldg-cli.jar", home / "lib/cldg-cli.jar"]
jars = [str(place) for place in places if Path(place).is_file()]
if not jars:
    sys.exit(f"there is no {places[0]}; run ./cldg info once to build it, or give the path of cldg-cli.jar")
if jpype.__file__.startswith("/usr/lib/python3/"):
    jars.append("/usr/share/java/org.jpype.jar")  # Debian's JPype does not find its own jar.
jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=jars)
cldg = jpype.JPackage("org").cldg
Doubles = jpype.JArray(jpype.JDouble)


@jpype.JImplements(cldg.model.Profile)
class Initial:
    """JPype inherits no default method, so a lambda will not do. The solver asks for whole arrays."""

    @jpype.JOverride
    def at(self, x: float) -> cldg.model.Complex:
        u = soliton(np.array(x), 0)
        return cldg.model.Complex(u.real, u.imag)

    @jpype.JOverride
    def sample(self, x: Doubles, re: Doubles, im: Doubles, count: int) -> None:
        u = soliton(np.array(x)[:count], 0)
        re[:count], im[:count] = u.real.copy(), u.imag.copy()


mesh = cldg.model.Mesh.uniform(-25, 25, 100)
settings = cldg.Solver.of(cldg.model.Equation.cubic(2), mesh).degree(2).dt(1e-3)
with settings.start(Initial()) as solver:
    solver.advanceTo(5.0)

    x = np.linspace(-25, 25, 501)
    re, im = Doubles(len(x)), Doubles(len(x))
    solver.solution().sample(Doubles(x), re, im)
    u = np.array(re) + 1j * np.array(im)

    probe = u[np.argmin(abs(x - 9.9))]
    print("backend", solver.backend())
    print("charge", solver.solution().charge())
    print("energy", solver.solution().energy())
    print("u(9.9)", probe.real, probe.imag)
    print("largest_error", abs(u - soliton(x, 5)).max())
