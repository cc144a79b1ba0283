"""Sudoku. Variable 537 means: digit 5 is in row 3, column 7."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def solve_sudoku(grid: list[list[int]]) -> list[list[int]]:
    cnf = CNF()

    for n in range(1, 10):
        for i in range(9):
            cnf.append([100 * n + 10 * i + j for j in range(9)])  # somewhere in row i
            cnf.append([100 * n + 10 * j + i for j in range(9)])  # somewhere in column i
        for top in (0, 3, 6):
            for left in (0, 3, 6):
                cnf.append([100 * n + 10 * (top + i) + left + j for i in range(3) for j in range(3)])

    for i in range(9):
        for j in range(9):
            for n in range(1, 10):
                for m in range(n + 1, 10):
                    cnf.append([-(100 * n + 10 * i + j), -(100 * m + 10 * i + j)])
            if grid[i][j]:
                cnf.append([100 * grid[i][j] + 10 * i + j])

    solver = Solver(name="glucose3")
    solver.append_formula(cnf.clauses)
    if not solver.solve():
        print("UNSAT")
        return []

    answer = [[0] * 9 for _ in range(9)]
    for literal in solver.get_model():
        if literal > 0:
            answer[literal // 10 % 10][literal % 10] = literal // 100
    return answer
