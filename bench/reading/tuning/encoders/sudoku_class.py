"""Numbers from a method that takes the digit first, with a method for each rule."""

from __future__ import annotations

import itertools

from pysat.solvers import Solver


class Sudoku:
    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.solver = Solver(name="cd15")

    def literal(self, value: int, x: int, y: int) -> int:
        return (value - 1) * 81 + y * 9 + x + 1

    def all_different(self, squares: list[tuple[int, int]]) -> None:
        for value in range(1, 10):
            self.solver.add_clause([self.literal(value, x, y) for x, y in squares])
            for (x1, y1), (x2, y2) in itertools.combinations(squares, 2):
                self.solver.add_clause([-self.literal(value, x1, y1), -self.literal(value, x2, y2)])

    def squares(self) -> None:
        for x, y in itertools.product(range(9), range(9)):
            self.solver.add_clause([self.literal(value, x, y) for value in range(1, 10)])
            for v, w in itertools.combinations(range(1, 10), 2):
                self.solver.add_clause([-self.literal(v, x, y), -self.literal(w, x, y)])

            if self.puzzle[y][x]:
                self.solver.add_clause([self.literal(self.puzzle[y][x], x, y)])

    def lines(self) -> None:
        for n in range(9):
            self.all_different([(x, n) for x in range(9)])
            self.all_different([(n, y) for y in range(9)])

    def boxes(self) -> None:
        for x0 in range(0, 9, 3):
            for y0 in range(0, 9, 3):
                self.all_different([(x0 + dx, y0 + dy) for dx in range(3) for dy in range(3)])

    def read(self) -> list[list[int]]:
        truths = set(self.solver.get_model())
        result = [row[:] for row in self.puzzle]
        for value, x, y in itertools.product(range(1, 10), range(9), range(9)):
            if self.literal(value, x, y) in truths:
                result[y][x] = value
        return result


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | None:
    sudoku = Sudoku(grid)
    sudoku.squares()
    sudoku.lines()
    sudoku.boxes()
    return sudoku.read() if sudoku.solver.solve() else None
