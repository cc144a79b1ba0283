from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def encode(grid: list[list[int]]) -> CNF:
    cnf = CNF()
    # Variables are numbers from 1. cnf.append([-1, 2]) adds the clause "not 1, or 2".
    return cnf


def decode(grid: list[list[int]], true_variables: set[int]) -> list[list[int]]:
    raise NotImplementedError("Still to write: from the true variables to the filled grid.")


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    with Solver(name="glucose3", bootstrap_with=encode(grid).clauses) as solver:
        if not solver.solve():
            return -1
        return decode(grid, {literal for literal in solver.get_model() if literal > 0})
