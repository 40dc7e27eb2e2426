"""Solves the nonlinear Schrödinger equation i u_t + a u_xx + (f − V) u = g in one dimension.

    result = cldg.run(domain=(-40, 40), end=1, initial="2*sech(x)", tolerance=1e-9)
    result.x, result.t, result.u

The solver is a Java program. The first run starts it inside this process, where it stays warm.
"""

from ._ensemble import Ensemble, ensemble
from ._errors import SolverError, SolverWarning
from ._folder import load
from ._problem import Problem
from ._result import Result
from ._run import run
from ._solver import Solver

__all__ = ["Ensemble", "Problem", "Result", "Solver", "SolverError", "SolverWarning", "ensemble", "load", "run"]
__version__ = "1.2.0"
