"""Arithmetic in every clause, with a loop for each rule and a plain list."""

from __future__ import annotations

from pysat.solvers import Glucose4


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    clauses = []
    for i in range(9):
        for j in range(9):
            clauses.append([81 * i + 9 * j + k for k in range(1, 10)])
            for k in range(1, 10):
                for m in range(k + 1, 10):
                    clauses.append([-(81 * i + 9 * j + k), -(81 * i + 9 * j + m)])

    for k in range(1, 10):
        for i in range(9):
            clauses.append([81 * i + 9 * j + k for j in range(9)])
            for j in range(9):
                for j2 in range(j + 1, 9):
                    clauses.append([-(81 * i + 9 * j + k), -(81 * i + 9 * j2 + k)])

        for j in range(9):
            clauses.append([81 * i + 9 * j + k for i in range(9)])

        for bi in range(0, 9, 3):
            for bj in range(0, 9, 3):
                clauses.append([81 * (bi + p // 3) + 9 * (bj + p % 3) + k for p in range(9)])

    for i, row in enumerate(grid):
        for j, given in enumerate(row):
            if given > 0:
                clauses.append([81 * i + 9 * j + given])

    solver = Glucose4()
    for clause in clauses:
        solver.add_clause(clause)
    if not solver.solve():
        return -1
    model = solver.get_model()
    answer = [[0] * 9 for _ in range(9)]
    for i in range(9):
        for j in range(9):
            for k in range(9):
                if model[81 * i + 9 * j + k] > 0:
                    answer[i][j] = k + 1
    return answer
