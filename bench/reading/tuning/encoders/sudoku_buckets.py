"""A dictionary of placements. Each is dropped into buckets, and exactly one in every bucket is chosen."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations, product

from pysat.solvers import Glucose3


def solve_sudoku(grid: list[list[int]]) -> list[list[int]] | int:
    placements: dict[tuple[int, int, int], int] = {}
    for value, i, j in product(range(1, 10), range(9), range(9)):
        placements[i, j, value] = len(placements) + 1

    buckets: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for (i, j, value), number in placements.items():
        buckets["cell", i, j].append(number)

        buckets["row", i, value].append(number)

        buckets["column", j, value].append(number)

        buckets["region", i // 3 * 3 + j // 3, value].append(number)

    oracle = Glucose3()

    for bucket in buckets.values():
        oracle.add_clause(bucket)

    for bucket in buckets.values():
        for a, b in combinations(bucket, 2):
            oracle.add_clause([-a, -b])

    for (i, j, value), number in placements.items():
        if grid[i][j] == value:
            oracle.add_clause([number])

    if not oracle.solve():
        return -1
    meaning = {number: placement for placement, number in placements.items()}
    solution = [[0] * 9 for _ in range(9)]
    for i, j, value in (meaning[literal] for literal in oracle.get_model() if literal in meaning):
        solution[i][j] = value
    return solution
