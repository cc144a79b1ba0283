"""Row, column and digit are the three decimal digits of a variable. The answer is written into the given grid."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    cnf = CNF()

    # every cell has a number
    for i in range(1, 10):
        for j in range(1, 10):
            cnf.append([100 * i + 10 * j + n for n in range(1, 10)])

    # no cell has two numbers
    for i in range(1, 10):
        for j in range(1, 10):
            for n in range(1, 9):
                for m in range(n + 1, 10):
                    cnf.append([-(100 * i + 10 * j + n), -(100 * i + 10 * j + m)])

    # no repeat in a row
    for n in range(1, 10):
        for i in range(1, 10):
            for j1 in range(1, 9):
                for j2 in range(j1 + 1, 10):
                    cnf.append([-(100 * i + 10 * j1 + n), -(100 * i + 10 * j2 + n)])

    # no repeat in a column
    for n in range(1, 10):
        for j in range(1, 10):
            for i1 in range(1, 9):
                for i2 in range(i1 + 1, 10):
                    cnf.append([-(100 * i1 + 10 * j + n), -(100 * i2 + 10 * j + n)])

    # every number is somewhere in every 3x3 box
    for n in range(1, 10):
        for bi in (1, 4, 7):
            for bj in (1, 4, 7):
                somewhere = []
                for a in range(3):
                    for b in range(3):
                        somewhere.append(100 * (bi + a) + 10 * (bj + b) + n)
                cnf.append(somewhere)

    # the numbers that are given
    for i in range(9):
        for j in range(9):
            if grid[i][j] != 0:
                cnf.append([100 * (i + 1) + 10 * (j + 1) + grid[i][j]])

    solver = Solver(name="glucose3")
    solver.append_formula(cnf.clauses)
    if not solver.solve():
        return -1
    model = solver.get_model()

    for i in range(9):
        for j in range(9):
            for n in range(1, 10):
                if model[100 * (i + 1) + 10 * (j + 1) + n - 1] > 0:
                    grid[i][j] = n
    return grid
