"""Sudoku solver. Variable 357 means that row 3, column 5 has a 7 (everything starts from 1)."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def lit(row: int, col: int, num: int) -> int:
    return 100 * row + 10 * col + num


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    cnf = CNF()

    # every cell has a number
    for row in range(1, 10):
        for col in range(1, 10):
            clause = []
            for num in range(1, 10):
                clause.append(lit(row, col, num))
            cnf.append(clause)

    # and not two numbers
    for row in range(1, 10):
        for col in range(1, 10):
            for n1 in range(1, 10):
                for n2 in range(n1 + 1, 10):
                    cnf.append([-lit(row, col, n1), -lit(row, col, n2)])

    # every row has all the numbers
    for row in range(1, 10):
        for num in range(1, 10):
            cnf.append([lit(row, k, num) for k in range(1, 10)])

    # no repeats in a row
    for row in range(1, 10):
        for num in range(1, 10):
            for c1 in range(1, 10):
                for c2 in range(c1 + 1, 10):
                    cnf.append([-lit(row, c1, num), -lit(row, c2, num)])

    # no repeats in a column
    for col in range(1, 10):
        for num in range(1, 10):
            for r1 in range(1, 10):
                for r2 in range(r1 + 1, 10):
                    cnf.append([-lit(r1, col, num), -lit(r2, col, num)])

    # no repeats in a 3x3 box
    for top in range(1, 10, 3):
        for left in range(1, 10, 3):
            for num in range(1, 10):
                box = []
                for i in range(3):
                    for j in range(3):
                        box.append(lit(top + i, left + j, num))
                for a in range(len(box)):
                    for b in range(a + 1, len(box)):
                        cnf.append([-box[a], -box[b]])

    # numbers that are already filled in
    for i in range(9):
        for j in range(9):
            if grid[i][j] != 0:
                cnf.append([lit(i + 1, j + 1, grid[i][j])])

    with Solver(name="glucose3") as solver:
        solver.append_formula(cnf.clauses)
        if not solver.solve():
            return -1
        model = solver.get_model()

    for v in model:
        if v > 0:
            row, col, num = v // 100, v // 10 % 10, v % 10
            if row > 0 and col > 0 and num > 0:
                grid[row - 1][col - 1] = num
    return grid
