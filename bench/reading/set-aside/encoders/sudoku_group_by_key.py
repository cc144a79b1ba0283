"""Sudoku solver. Cells are grouped by a key (row, column or box), and each group needs each value once."""

from __future__ import annotations

import math
from typing import Callable

from pysat.solvers import Solver


class SudokuSat:
    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.n = len(puzzle)
        self.values = list(range(1, self.n + 1))
        self.cells = [(r, c) for r in range(self.n) for c in range(self.n)]
        self.table: dict[tuple[int, int, int], int] = {}
        self.solver = Solver(name="minisat22")

    def literal(self, r: int, c: int, value: int) -> int:
        return self.table.setdefault((r, c, value), len(self.table) + 1)

    def once(self, literals: list[int]) -> None:
        self.solver.add_clause(literals)
        for index, one in enumerate(literals):
            for another in literals[index + 1 :]:
                self.solver.add_clause([-one, -another])

    def all_different(self, key: Callable[[int, int], int]) -> None:
        groups: dict[int, list[tuple[int, int]]] = {}
        for r, c in self.cells:
            groups.setdefault(key(r, c), []).append((r, c))
        for members in groups.values():
            for value in self.values:
                self.once([self.literal(r, c, value) for r, c in members])

    def run(self) -> list[list[int]] | int:
        # Prefilled cells
        for r, c in self.cells:
            if self.puzzle[r][c] in self.values:
                self.solver.add_clause([self.literal(r, c, self.puzzle[r][c])])

        # One value per cell
        for r, c in self.cells:
            self.once([self.literal(r, c, value) for value in self.values])

        # Rows
        self.all_different(lambda r, c: r)

        # Columns
        self.all_different(lambda r, c: c)

        # Boxes
        k = math.isqrt(self.n)
        self.all_different(lambda r, c: r // k * k + c // k)

        if not self.solver.solve():
            return -1

        model = self.solver.get_model()
        for (r, c, value), number in self.table.items():
            if model[number - 1] > 0:
                self.puzzle[r][c] = value
        return self.puzzle


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    return SudokuSat(grid).run()
