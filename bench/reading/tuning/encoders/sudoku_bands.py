"""A function of digit, column and row. Every unit has each digit at least once, and a cell has at most one."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def prop(digit: int, x: int, y: int) -> int:
    return (digit - 1) * 81 + x * 9 + y + 1


def no_two_digits(cnf: CNF) -> None:
    for x in range(9):
        for y in range(9):
            for low in range(1, 9):
                for high in range(low + 1, 10):
                    cnf.append([-prop(low, x, y), -prop(high, x, y)])


def full_rows(cnf: CNF, digit: int) -> None:
    for y in range(9):
        cnf.append([prop(digit, x, y) for x in range(9)])


def full_columns(cnf: CNF, digit: int) -> None:
    for x in range(9):
        cnf.append([prop(digit, x, y) for y in range(9)])


def full_squares(cnf: CNF, digit: int) -> None:
    for band in range(3):
        for stack in range(3):
            cnf.append([prop(digit, 3 * stack + i, 3 * band + j) for i in range(3) for j in range(3)])


def not_seen_twice(cnf: CNF, digit: int) -> None:
    """Follows from the rest, but the solver is slow to count."""
    for first in range(81):
        for second in range(first):
            (x, y), (u, v) = divmod(first, 9), divmod(second, 9)
            if x == u or y == v:
                cnf.append([-prop(digit, x, y), -prop(digit, u, v)])


def clues(cnf: CNF, grid: list[list[int]]) -> None:
    for y, line in enumerate(grid):
        for x, clue in enumerate(line):
            if clue > 0:
                cnf.append([prop(clue, x, y)])


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    cnf = CNF()
    clues(cnf, grid)
    no_two_digits(cnf)
    for digit in range(1, 10):
        full_rows(cnf, digit)
        full_columns(cnf, digit)
        full_squares(cnf, digit)
        not_seen_twice(cnf, digit)

    with Solver(name="m22", bootstrap_with=cnf.clauses) as solver:
        if not solver.solve():
            return -1
        model = solver.get_model()

    for y in range(9):
        for x in range(9):
            for digit in range(1, 10):
                if model[prop(digit, x, y) - 1] > 0:
                    grid[y][x] = digit
    return grid
