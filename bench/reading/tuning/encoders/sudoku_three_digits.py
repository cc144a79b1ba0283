"""The variable 357 says that row 3, column 5 holds a 7. Everything counts from 1, and the grid is filled in place."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def lit(row: int, col: int, num: int) -> int:
    return 100 * row + 10 * col + num


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    cnf = CNF()

    # Every cell has some number
    for row in range(1, 10):
        for col in range(1, 10):
            cnf.append([lit(row, col, num) for num in range(1, 10)])

    # No cell has two numbers
    for row in range(1, 10):
        for col in range(1, 10):
            for n1 in range(1, 9):
                for n2 in range(n1 + 1, 10):
                    cnf.append([-lit(row, col, n1), -lit(row, col, n2)])

    # No number twice in a row
    for row in range(1, 10):
        for num in range(1, 10):
            for c1 in range(1, 9):
                for c2 in range(c1 + 1, 10):
                    cnf.append([-lit(row, c1, num), -lit(row, c2, num)])

    # No number twice in a column
    for col in range(1, 10):
        for num in range(1, 10):
            for r1 in range(1, 9):
                for r2 in range(r1 + 1, 10):
                    cnf.append([-lit(r1, col, num), -lit(r2, col, num)])

    # No number twice in a 3x3 square
    for top in (1, 4, 7):
        for left in (1, 4, 7):
            square = []
            for row in range(top, top + 3):
                for col in range(left, left + 3):
                    square.append((row, col))
            for num in range(1, 10):
                for i in range(len(square)):
                    for j in range(i):
                        cnf.append([-lit(square[i][0], square[i][1], num), -lit(square[j][0], square[j][1], num)])

    # The clues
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
        text = str(v)
        if v > 110 and "0" not in text:
            grid[int(text[0]) - 1][int(text[1]) - 1] = int(text[2])
    return grid
