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
jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=jars)
cldg = jpype.JPackage("org").cldg
Doubles = jpype.JArray(jpype.JDouble)

cells, degree = 100, 2
mesh = cldg.model.Mesh.uniform(-25, 25, cells)

# The L2 projection onto the Legendre polynomials of each cell, by Gauss quadrature.
z, weights = np.polynomial.legendre.leggauss(16)
faces = np.linspace(-25, 25, cells + 1)
points = faces[:-1, None] + np.diff(faces)[:, None] * (z + 1) / 2
basis = np.polynomial.legendre.legvander(z, degree)
coefficients = ((soliton(points, 0) * weights) @ basis * (np.arange(degree + 1) + 0.5)).ravel()

settings = cldg.Solver.of(cldg.model.Equation.cubic(2), mesh).degree(degree).dt(1e-3)
with settings.start(lambda x: cldg.model.Complex(0, 0)) as solver:
    solver.setCoefficients(Doubles(coefficients.real.copy()), Doubles(coefficients.imag.copy()))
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
