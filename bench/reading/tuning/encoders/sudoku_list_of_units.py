"""Sudoku of any square size. Rows, columns and blocks are all "units", and CardEnc does the counting."""

from __future__ import annotations

import math
from typing import Any

from pysat.card import CardEnc, EncType
from pysat.formula import CNF, IDPool
from pysat.solvers import Solver


class SudokuFormula:
    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.n = len(puzzle)
        self.k = math.isqrt(self.n)
        self.digits = range(1, self.n + 1)
        self.ids = IDPool()
        self.cnf = CNF()

    def has(self, cell: tuple[int, int], digit: int) -> Any:
        r, c = cell
        return self.ids.id(f"d{digit}r{r}c{c}")

    def row(self, index: int) -> list[tuple[int, int]]:
        return [(index, other) for other in range(self.n)]

    def column(self, index: int) -> list[tuple[int, int]]:
        return [(other, index) for other in range(self.n)]

    def block(self, index: int) -> list[tuple[int, int]]:
        r0 = (index // self.k) * self.k
        c0 = (index % self.k) * self.k
        return [(r0 + dr, c0 + dc) for dr in range(self.k) for dc in range(self.k)]

    def exactly_one(self, lits: list[int]) -> None:
        encoded = CardEnc.equals(lits=lits, bound=1, vpool=self.ids, encoding=EncType.seqcounter)
        self.cnf.extend(encoded.clauses)

    def add_cell_rules(self) -> None:
        """Each cell holds exactly one digit."""
        for r in range(self.n):
            for cell in self.row(r):
                self.exactly_one([self.has(cell, d) for d in self.digits])

    def add_unit_rules(self) -> None:
        """Each digit is in each unit exactly once."""
        for make_unit in (self.row, self.column, self.block):
            for index in range(self.n):
                unit = make_unit(index)
                for d in self.digits:
                    self.exactly_one([self.has(cell, d) for cell in unit])

    def add_clues(self) -> None:
        """The clues stay as they are."""
        for r, line in enumerate(self.puzzle):
            for c, clue in enumerate(line):
                if clue in self.digits:
                    self.cnf.append([self.has((r, c), clue)])

    def to_grid(self, model: list[int]) -> list[list[int]]:
        true = set(model)
        result = [[0] * self.n for _ in range(self.n)]
        for r in range(self.n):
            for c in range(self.n):
                for d in self.digits:
                    if self.has((r, c), d) in true:
                        result[r][c] = d
        return result


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    formula = SudokuFormula(grid)
    formula.add_cell_rules()
    formula.add_unit_rules()
    formula.add_clues()

    with Solver(bootstrap_with=formula.cnf.clauses) as solver:
        if solver.solve():
            return formula.to_grid(solver.get_model())
        return -1
