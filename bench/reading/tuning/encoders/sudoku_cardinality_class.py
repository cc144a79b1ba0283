"""A class with an IDPool, counting from 1. Every rule is a CardEnc constraint."""

from __future__ import annotations

import math
from typing import Any

from pysat.card import CardEnc, EncType
from pysat.formula import CNF, IDPool
from pysat.solvers import Solver


class SudokuSAT:
    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.n = len(puzzle)
        self.k = int(math.sqrt(self.n))
        self.numbers = range(1, self.n + 1)
        self.vpool = IDPool()
        self.formula = CNF()

    def cell(self, digit: int, row: int, col: int) -> Any:
        return self.vpool.id((digit, row, col))

    def exactly_one(self, lits: list[int]) -> None:
        enc = CardEnc.equals(lits=lits, bound=1, vpool=self.vpool, encoding=EncType.pairwise)
        self.formula.extend(enc.clauses)

    def build(self) -> None:
        # one digit in each cell
        for row in self.numbers:
            for col in self.numbers:
                self.exactly_one([self.cell(d, row, col) for d in self.numbers])

        # each digit once in each row
        for d in self.numbers:
            for row in self.numbers:
                self.exactly_one([self.cell(d, row, c) for c in self.numbers])

        # each digit once in each column
        for d in self.numbers:
            for col in self.numbers:
                self.exactly_one([self.cell(d, r, col) for r in self.numbers])

        # each digit once in each subgrid
        for d in self.numbers:
            for top in range(1, self.n + 1, self.k):
                for left in range(1, self.n + 1, self.k):
                    square = []
                    for r in range(top, top + self.k):
                        for c in range(left, left + self.k):
                            square.append(self.cell(d, r, c))
                    self.exactly_one(square)

        # clues
        for row, line in enumerate(self.puzzle, start=1):
            for col, clue in enumerate(line, start=1):
                if clue > 0:
                    self.formula.append([self.cell(clue, row, col)])

    def read(self, model: list[int]) -> list[list[int]]:
        board = [[0] * self.n for _ in range(self.n)]
        for v in model:
            if v > 0:
                d, r, c = self.vpool.obj(v)
                board[r - 1][c - 1] = d
        return board


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    problem = SudokuSAT(grid)
    problem.build()
    with Solver(bootstrap_with=problem.formula.clauses) as s:
        return problem.read(s.get_model()) if s.solve() else -1
