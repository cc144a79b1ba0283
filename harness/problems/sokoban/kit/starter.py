from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def encode(grid: list[list[str]], T: int) -> CNF:
    cnf = CNF()
    # Variables are numbers from 1. cnf.append([-1, 2]) adds the clause "not 1, or 2".
    return cnf


def decode(grid: list[list[str]], T: int, true_variables: set[int]) -> list[str]:
    raise NotImplementedError("Still to write: from the true variables to the moves.")


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    with Solver(name="glucose3", bootstrap_with=encode(grid, T).clauses) as solver:
        if not solver.solve():
            return -1
        return decode(grid, T, {literal for literal in solver.get_model() if literal > 0})
