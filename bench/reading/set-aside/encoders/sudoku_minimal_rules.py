"""Sudoku with the minimal encoding: each cell has a digit, and no digit repeats."""

from typing import Union

from pysat.formula import CNF
from pysat.solvers import Solver


class SudokuModel:
    """Rows, columns and digits are all counted from 1."""

    def __init__(self, puzzle: list[list[int]]) -> None:
        self.puzzle = puzzle
        self.cnf = CNF()

    def var_cell(self, digit: int, row: int, col: int) -> int:
        return 81 * (digit - 1) + 9 * (row - 1) + col

    def differ(self, r1: int, c1: int, r2: int, c2: int) -> None:
        for digit in range(1, 10):
            self.cnf.append([-self.var_cell(digit, r1, c1), -self.var_cell(digit, r2, c2)])

    def build(self) -> None:
        positions = [(row, col) for row in range(1, 10) for col in range(1, 10)]

        # Every cell gets a digit.
        for row, col in positions:
            self.cnf.append([self.var_cell(digit, row, col) for digit in range(1, 10)])

        # Cells to the right are different.
        for row, col in positions:
            for right in range(col + 1, 10):
                self.differ(row, col, row, right)

        # Cells below are different.
        for row, col in positions:
            for below in range(row + 1, 10):
                self.differ(row, col, below, col)

        # Later cells of the same box are different.
        for row, col in positions:
            top = (row - 1) // 3 * 3 + 1
            left = (col - 1) // 3 * 3 + 1
            for r in range(top, top + 3):
                for c in range(left, left + 3):
                    if (r, c) > (row, col):
                        self.differ(row, col, r, c)

        # The clues.
        for row, col in positions:
            clue = self.puzzle[row - 1][col - 1]
            if clue > 0:
                self.cnf.append([self.var_cell(clue, row, col)])

    def read(self, model: list[int]) -> list[list[int]]:
        true = set(model)
        answer = [[0] * 9 for _ in range(9)]
        for i in range(9):
            for j in range(9):
                for value in range(1, 10):
                    if self.var_cell(value, i + 1, j + 1) in true:
                        answer[i][j] = value
        return answer


def solve_sudoku(grid: list[list[int]]) -> Union[list[list[int]], int]:
    sudoku = SudokuModel(grid)
    sudoku.build()
    with Solver(name="cadical153", bootstrap_with=sudoku.cnf) as solver:
        return sudoku.read(solver.get_model()) if solver.solve() else -1
