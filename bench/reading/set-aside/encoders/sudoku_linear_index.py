from typing import Any

from pysat.solvers import Solver

# the cells are 0..80 in reading order, and "cell p holds v" is the variable 10*p + v


def solve_sudoku(grid: Any) -> Any:
    s = Solver()
    flat = [x for line in grid for x in line]

    # given numbers
    for p in range(len(flat)):
        if flat[p] != 0:
            s.add_clause([10 * p + flat[p]])

    # no cell has two numbers
    for p in range(81):
        for v in range(1, 9):
            for w in range(v + 1, 10):
                s.add_clause([-(10 * p + v), -(10 * p + w)])

    # every row has every number
    for first in range(0, 81, 9):
        for v in range(1, 10):
            s.add_clause([10 * p + v for p in range(first, first + 9)])

    # every column has every number
    for first in range(0, 9):
        for v in range(1, 10):
            s.add_clause([10 * p + v for p in range(first, 81, 9)])

    # every square has every number
    for corner in [0, 3, 6, 27, 30, 33, 54, 57, 60]:
        for v in range(1, 10):
            s.add_clause([10 * (corner + k) + v for k in [0, 1, 2, 9, 10, 11, 18, 19, 20]])

    # these follow from the above, but the solver is much faster with them
    for p in range(81):
        s.add_clause([10 * p + v for v in range(1, 10)])
        for q in range(p):
            if p // 9 == q // 9 or p % 9 == q % 9:
                for v in range(1, 10):
                    s.add_clause([-(10 * p + v), -(10 * q + v)])

    if not s.solve():
        return -1

    for x in s.get_model():
        if x > 0 and x % 10 != 0:
            grid[x // 90][x // 10 % 9] = x % 10
    return grid
