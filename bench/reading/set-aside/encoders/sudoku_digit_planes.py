from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    # 9 planes of 81 variables, one plane for each digit: (n - 1) * 81 + 9 * i + j + 1
    cnf = CNF()

    # some number in every cell
    for p in range(1, 82):
        cnf.append(list(range(p, 730, 81)))

    # not two numbers in a cell
    for p in range(1, 82):
        for n in range(1, 9):
            for m in range(n + 1, 10):
                cnf.append([-((n - 1) * 81 + p), -((m - 1) * 81 + p)])

    # every row has every number
    for n in range(1, 10):
        for i in range(9):
            cnf.append([(n - 1) * 81 + 9 * i + j + 1 for j in range(9)])

    # no number twice in a column
    for n in range(1, 10):
        for j in range(9):
            for i in range(8):
                for k in range(i + 1, 9):
                    cnf.append([-((n - 1) * 81 + 9 * i + j + 1), -((n - 1) * 81 + 9 * k + j + 1)])

    # no number twice in a 3x3 square
    offsets = [0, 1, 2, 9, 10, 11, 18, 19, 20]
    for n in range(1, 10):
        for corner in [1, 4, 7, 28, 31, 34, 55, 58, 61]:
            for a in offsets:
                for b in offsets:
                    if a < b:
                        cnf.append([-((n - 1) * 81 + corner + a), -((n - 1) * 81 + corner + b)])

    # no number twice in a row (not needed, but it was very slow without)
    for n in range(1, 10):
        for i in range(9):
            first = (n - 1) * 81 + 9 * i + 1
            cnf.extend([[-(first + j), -(first + k)] for j in range(9) for k in range(j)])

    # clues
    for i in range(9):
        for j in range(9):
            if grid[i][j] > 0:
                cnf.append([(grid[i][j] - 1) * 81 + 9 * i + j + 1])

    with Solver(name="glucose3") as solver:
        solver.append_formula(cnf.clauses)
        if not solver.solve():
            return -1
        model = solver.get_model()

    result = [[0] * 9 for _ in range(9)]
    for v in model:
        if v > 0:
            plane, rest = divmod(v - 1, 81)
            result[rest // 9][rest % 9] = plane + 1
    return result
