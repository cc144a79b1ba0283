"""Stands in for pycosat, which is these two functions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .solvers import Solver

__all__ = ["itersolve", "solve"]
__version__ = "0.6.6"


def solve(clauses: Any, vars: int = 0, verbose: int = 0, prop_limit: int = 0) -> list[int] | str:
    return next(itersolve(clauses, vars), "UNSAT")


def itersolve(clauses: Any, vars: int = 0, verbose: int = 0, prop_limit: int = 0) -> Iterator[list[int]]:
    solver = Solver(bootstrap_with=clauses)
    if vars > 0:
        solver.add_clause([vars, -vars])
    return solver.enum_models()
