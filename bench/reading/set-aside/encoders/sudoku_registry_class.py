import math
from typing import Union

from pysat.formula import CNF
from pysat.solvers import Solver


class SudokuFormula:
    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.n = len(puzzle)
        self.k = math.isqrt(self.n)
        self.numbers = list(range(1, self.n + 1))
        self.registry: dict[tuple[int, int, int], int] = {}
        self.cnf = CNF()

    def literal(self, row: int, col: int, num: int) -> int:
        """Hands out the next free variable the first time that it sees a triple."""
        return self.registry.setdefault((row, col, num), len(self.registry) + 1)

    def exactly_one(self, literals: list[int]) -> None:
        self.cnf.append(literals)
        for index, one in enumerate(literals):
            for another in literals[index + 1 :]:
                self.cnf.append([-one, -another])

    def all_different(self, group: list[tuple[int, int]]) -> None:
        for num in self.numbers:
            self.exactly_one([self.literal(row, col, num) for row, col in group])

    def block(self, which: int) -> list[tuple[int, int]]:
        first_row = (which // self.k) * self.k
        first_col = (which % self.k) * self.k
        return [(first_row + dr, first_col + dc) for dr in range(self.k) for dc in range(self.k)]

    def build(self) -> None:
        # Cells
        for row in range(self.n):
            for col in range(self.n):
                self.exactly_one([self.literal(row, col, num) for num in self.numbers])

        # Rows
        for row in range(self.n):
            self.all_different([(row, x) for x in range(self.n)])

        # Columns
        for col in range(self.n):
            self.all_different([(y, col) for y in range(self.n)])

        # Blocks
        for which in range(self.n):
            self.all_different(self.block(which))

        # Givens
        for row, line in enumerate(self.puzzle):
            for col, given in enumerate(line):
                if given != 0:
                    self.cnf.append([self.literal(row, col, given)])

    def read(self, model: list[int]) -> list[list[int]]:
        filled = [line[:] for line in self.puzzle]
        for (row, col, num), variable in self.registry.items():
            if model[variable - 1] > 0:
                filled[row][col] = num
        return filled


def solve_sudoku(grid: list[list[int]]) -> Union[list[list[int]], int]:
    formula = SudokuFormula(grid)
    formula.build()
    with Solver(name="cadical153", bootstrap_with=formula.cnf.clauses) as solver:
        return formula.read(solver.get_model()) if solver.solve() else -1
