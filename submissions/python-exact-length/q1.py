"""Sudoku: every cell has exactly one digit, and no digit repeats in a row, column or block."""

from __future__ import annotations

from itertools import combinations

from pysat.formula import CNF
from pysat.solvers import Solver


def var(r: int, c: int, digit: int) -> int:
    return 81 * r + 9 * c + digit


def solve_sudoku(grid: list[list[int]]) -> list[list[int]]:
    cnf = CNF()

    for r in range(9):
        for c in range(9):
            cnf.append([var(r, c, d) for d in range(1, 10)])
            for d1, d2 in combinations(range(1, 10), 2):
                cnf.append([-var(r, c, d1), -var(r, c, d2)])
            if grid[r][c] != 0:
                cnf.append([var(r, c, grid[r][c])])

    for d in range(1, 10):
        for i in range(9):
            for a, b in combinations(range(9), 2):
                cnf.append([-var(i, a, d), -var(i, b, d)])
                cnf.append([-var(a, i, d), -var(b, i, d)])
                top, left = 3 * (i // 3), 3 * (i % 3)
                cnf.append([-var(top + a // 3, left + a % 3, d), -var(top + b // 3, left + b % 3, d)])

    with Solver(name="glucose3") as solver:
        solver.append_formula(cnf.clauses)
        if not solver.solve():
            return grid
        model = solver.get_model()

    # The numbers are dense, so the model can be indexed by position.
    for r in range(9):
        for c in range(9):
            for d in range(1, 10):
                if model[var(r, c, d) - 1] > 0:
                    grid[r][c] = d
    return grid
