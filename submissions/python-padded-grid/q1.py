"""Sudoku: a cell has at most one digit, and every row, column and block has every digit."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

DIGITS = range(1, 10)


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | None:
    cells = [(r, c) for r in range(9) for c in range(9)]
    rows = [[(r, c) for c in range(9)] for r in range(9)]
    columns = [[(r, c) for r in range(9)] for c in range(9)]
    blocks = [[(r, c) for r, c in cells if 3 * (r // 3) + c // 3 == block] for block in range(9)]

    cnf = CNF()
    for r, c in cells:
        base = 81 * r + 9 * c
        if grid[r][c] > 0:
            cnf.append([base + grid[r][c]])
        cnf.extend([-(base + a), -(base + b)] for a in DIGITS for b in DIGITS if a < b)
    for unit in rows + columns + blocks:
        for digit in DIGITS:
            cnf.append([81 * r + 9 * c + digit for r, c in unit])

    with Solver(name="glucose3", bootstrap_with=cnf) as solver:
        if not solver.solve():
            return None
        true = set(solver.get_model())
    return [[next(d for d in DIGITS if 81 * r + 9 * c + d in true) for r, c in row] for row in rows]
