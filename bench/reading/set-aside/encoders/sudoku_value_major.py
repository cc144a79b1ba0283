# One 9x9 sheet of variables per value: (v - 1) * 81 + i * 9 + j + 1 says that cell (i, j) is v.
from typing import Union

from pysat.solvers import Glucose4


def solve_sudoku(grid: list[list[int]]) -> Union[list[list[int]], int]:
    sat = Glucose4()

    # clues
    for i in range(9):
        for j in range(9):
            if grid[i][j] > 0:
                sat.add_clause([(grid[i][j] - 1) * 81 + i * 9 + j + 1])

    # no cell takes two values
    for cell in range(1, 82):
        for v in range(1, 10):
            for w in range(v + 1, 10):
                sat.add_clause([-((v - 1) * 81 + cell), -((w - 1) * 81 + cell)])

    # every cell takes a value
    for cell in range(1, 82):
        sat.add_clause(list(range(cell, 730, 81)))

    # a value is not repeated along a row
    for v in range(1, 10):
        for i in range(9):
            for j in range(8):
                for j2 in range(j + 1, 9):
                    sat.add_clause([-((v - 1) * 81 + i * 9 + j + 1), -((v - 1) * 81 + i * 9 + j2 + 1)])

    # or down a column
    for v in range(1, 10):
        for j in range(9):
            for i in range(8):
                for i2 in range(i + 1, 9):
                    sat.add_clause([-((v - 1) * 81 + i * 9 + j + 1), -((v - 1) * 81 + i2 * 9 + j + 1)])

    # every 3x3 square has every value
    for v in range(1, 10):
        for top in (0, 3, 6):
            for left in (0, 3, 6):
                square = []
                for i in range(top, top + 3):
                    for j in range(left, left + 3):
                        square.append((v - 1) * 81 + i * 9 + j + 1)
                sat.add_clause(square)

    if not sat.solve():
        return -1

    answer = [[0] * 9 for _ in range(9)]
    for x in sat.get_model():
        if x > 0:
            sheet, rest = divmod(x - 1, 81)
            answer[rest // 9][rest % 9] = sheet + 1
    return answer
