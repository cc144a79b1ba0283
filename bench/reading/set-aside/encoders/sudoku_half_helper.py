from __future__ import annotations

import itertools
import math

from pysat.formula import CNF
from pysat.solvers import Glucose4


def index(n: int, i: int, j: int, k: int) -> int:
    """Variable for value k + 1 in row i, column j."""
    return (i * n + j) * n + k + 1


def one_of(variables: list[int]) -> list[list[int]]:
    not_both = [[-a, -b] for a, b in itertools.combinations(variables, 2)]
    return [variables] + not_both


def make_cnf(board: list[list[int]]) -> CNF:
    n = len(board)
    root = math.isqrt(n)
    formula = CNF()

    # (a) cells: the variables of a cell are next to each other
    for base in range(0, n**3, n):
        formula.extend(one_of(list(range(base + 1, base + n + 1))))

    # (b) rows
    for i, k in itertools.product(range(n), range(n)):
        formula.extend(one_of([index(n, i, j, k) for j in range(n)]))

    # (c) columns
    for j, k in itertools.product(range(n), range(n)):
        formula.extend(one_of([index(n, i, j, k) for i in range(n)]))

    # (d) subgrids
    for bi, bj in itertools.product(range(0, n, root), repeat=2):
        members = [(bi + a, bj + b) for a in range(root) for b in range(root)]
        for k in range(n):
            formula.extend(one_of([i * n * n + j * n + k + 1 for i, j in members]))

    # (e) pre-filled cells
    for i, row in enumerate(board):
        for j, value in enumerate(row):
            if value:
                formula.append([i * n * n + j * n + value])

    return formula


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    n = len(grid)
    solver = Glucose4(bootstrap_with=make_cnf(grid).clauses)
    if not solver.solve():
        return -1

    solved = [[0] * n for _ in range(n)]
    for literal in solver.get_model():
        if literal > 0:
            cell, k = divmod(literal - 1, n)
            solved[cell // n % n][cell % n] = k + 1
    return solved
