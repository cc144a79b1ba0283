"""Numbers in numpy arrays, on a grid padded with walls. Boxes are told apart, and moves have variables."""

from __future__ import annotations

from itertools import combinations
from typing import Any

import numpy as np
from pysat.solvers import Solver

DIRECTIONS = [("L", 0, -1), ("R", 0, 1), ("U", -1, 0), ("D", 1, 0), ("", 0, 0)]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    board = np.pad(np.array(grid), 1, constant_values="#")
    h, w = board.shape
    starts = np.argwhere(board == "B").tolist()
    free = np.argwhere(board != "#").tolist()
    n = len(starts)

    P = np.arange(h * w * (T + 1)).reshape(h, w, T + 1) + 1
    B = np.arange(n * P.size).reshape(n, h, w, T + 1) + P.size + 1
    A = np.arange(T * 5).reshape(T, 5) + (n + 1) * P.size + 1
    solver = Solver()

    def add(*literals: Any) -> None:
        solver.add_clause([int(literal) for literal in literals])

    def only_one(literals: Any) -> None:
        add(*literals)
        for a, b in combinations(literals, 2):
            add(-a, -b)

    add(*P[:, :, 0][board == "P"])
    for k, (y, x) in enumerate(starts):
        add(B[k, y, x, 0])

    for t in range(T + 1):
        only_one(P[:, :, t][board != "#"])
        for k in range(n):
            only_one(B[k, :, :, t][board != "#"])

        for y, x in np.argwhere(board == "#").tolist():
            add(-P[y, x, t])
            for k in range(n):
                add(-B[k, y, x, t])

        for y, x in free:
            for k, m in combinations(range(n), 2):
                add(-B[k, y, x, t], -B[m, y, x, t])

    for t in range(T):
        only_one(A[t])
        for y, x in free:
            for a, (_, dy, dx) in enumerate(DIRECTIONS):
                add(-P[y, x, t], -A[t, a], P[y + dy, x + dx, t + 1])

                for k in range(n):
                    add(-B[k, y, x, t], -A[t, a], -P[y - dy, x - dx, t], B[k, y + dy, x + dx, t + 1])
                    add(-B[k, y, x, t], -A[t, a], P[y - dy, x - dx, t], B[k, y, x, t + 1])

    for k in range(n):
        add(*B[k, :, :, T][board == "G"])

    if not solver.solve():
        return -1
    model = np.array(solver.get_model())
    taken = [int(np.argmax(model[A[t] - 1] > 0)) for t in range(T)]
    return [DIRECTIONS[a][0] for a in taken if a != 4]
