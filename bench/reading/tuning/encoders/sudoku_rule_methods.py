"""A class with a method for each rule, an IDPool, and CardEnc for "exactly one"."""

from __future__ import annotations

import math
from typing import Any

from pysat.card import CardEnc, EncType
from pysat.formula import IDPool
from pysat.solvers import Minisat22


class SudokuSAT:
    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.n = len(puzzle)
        self.k = int(math.sqrt(self.n))
        self.values = list(range(1, self.n + 1))
        self.vpool = IDPool()
        self.constraints: list[list[int]] = []

    def prop(self, value: int, i: int, j: int) -> Any:
        return self.vpool.id((value, i, j))

    def unique(self, props: list[int]) -> None:
        enc = CardEnc.equals(lits=props, bound=1, vpool=self.vpool, encoding=EncType.pairwise)
        self.constraints += enc.clauses

    def cell_rule(self) -> None:
        for i in range(self.n):
            for j in range(self.n):
                self.unique([self.prop(value, i, j) for value in self.values])

    def row_rule(self) -> None:
        for value in self.values:
            for i in range(self.n):
                self.unique([self.prop(value, i, j) for j in range(self.n)])

    def column_rule(self) -> None:
        for value in self.values:
            for j in range(self.n):
                self.unique([self.prop(value, i, j) for i in range(self.n)])

    def subgrid_rule(self) -> None:
        for value in self.values:
            for bi in range(self.k):
                for bj in range(self.k):
                    props = []
                    for di in range(self.k):
                        for dj in range(self.k):
                            props.append(self.prop(value, bi * self.k + di, bj * self.k + dj))
                    self.unique(props)

    def prefilled_rule(self) -> None:
        for i, line in enumerate(self.puzzle):
            for j, entry in enumerate(line):
                if entry > 0:
                    self.constraints.append([self.prop(entry, i, j)])

    def read_model(self, model: list[int]) -> list[list[int]]:
        board = [[0] * self.n for _ in range(self.n)]
        for literal in model:
            if literal > 0:
                value, i, j = self.vpool.obj(literal)
                board[i][j] = value
        return board

    def run(self) -> list[list[int]] | int:
        self.cell_rule()
        self.row_rule()
        self.column_rule()
        self.subgrid_rule()
        self.prefilled_rule()

        engine = Minisat22(bootstrap_with=self.constraints)
        answer = self.read_model(engine.get_model()) if engine.solve() else -1
        engine.delete()
        return answer


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    return SudokuSAT(grid).run()
