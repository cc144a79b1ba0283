"""Numbers from an IDPool with names that are strings, and CardEnc."""

from __future__ import annotations

from itertools import product

from pysat.card import CardEnc, EncType
from pysat.formula import CNF, IDPool
from pysat.solvers import Solver


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | None:
    pool = IDPool()
    cnf = CNF()
    digits = range(1, 10)

    for r, c in product(range(9), repeat=2):
        choices = [pool.id(f"x_{r}_{c}_{d}") for d in digits]
        cnf.append(choices)
        cnf.extend(CardEnc.atmost(choices, bound=1, vpool=pool, encoding=EncType.pairwise))

    units = [[(r, c) for c in range(9)] for r in range(9)]
    units += [[(r, c) for r in range(9)] for c in range(9)]
    units += [[(b // 3 * 3 + k // 3, b % 3 * 3 + k % 3) for k in range(9)] for b in range(9)]
    for unit in units:
        for d in digits:
            places = [pool.id(f"x_{r}_{c}_{d}") for r, c in unit]
            cnf.extend(CardEnc.equals(places, bound=1, vpool=pool, encoding=EncType.pairwise))

    givens = [pool.id(f"x_{r}_{c}_{grid[r][c]}") for r, c in product(range(9), repeat=2) if grid[r][c]]
    with Solver(bootstrap_with=cnf) as solver:
        if not solver.solve(assumptions=givens):
            return None
        true = [pool.obj(literal) for literal in solver.get_model() if literal > 0]

    solved = [[0] * 9 for _ in range(9)]
    for name in true:
        _, row, col, digit = name.split("_")
        solved[int(row)][int(col)] = int(digit)
    return solved
