"""Numbers from a function that packs decimal digits, with a helper for "exactly one"."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def var(row: int, col: int, num: int) -> int:
    return 100 * row + 10 * col + num


def exactly_one(cnf: CNF, literals: list[int]) -> None:
    cnf.append(literals)
    for i, first in enumerate(literals):
        for second in literals[i + 1 :]:
            cnf.append([-first, -second])


def solve_sudoku(grid: list[list[int]]) -> list[list[int]]:
    cnf = CNF()
    nine = range(1, 10)
    for a in nine:
        for b in nine:
            exactly_one(cnf, [var(a, b, n) for n in nine])

    for n in nine:
        for a in nine:
            exactly_one(cnf, [var(a, c, n) for c in nine])
            exactly_one(cnf, [var(r, a, n) for r in nine])

    for n in nine:
        for top in (1, 4, 7):
            for left in (1, 4, 7):
                block = [var(top + i, left + j, n) for i in range(3) for j in range(3)]
                exactly_one(cnf, block)

    for i in range(9):
        for j in range(9):
            if grid[i][j] != 0:
                cnf.append([var(i + 1, j + 1, grid[i][j])])

    with Solver(name="glucose3") as solver:
        solver.append_formula(cnf.clauses)
        if not solver.solve():
            return []
        model = solver.get_model()
    for literal in model:
        if literal > 110 and literal % 10 and literal // 10 % 10:
            grid[literal // 100 - 1][literal // 10 % 10 - 1] = literal % 10
    return grid
