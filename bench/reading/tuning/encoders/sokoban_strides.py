"""Arithmetic in every clause, a block of numbers for each cell. Boxes are alike, and moves have variables."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def encode(grid: list[list[str]], T: int) -> CNF:
    n, m = len(grid), len(grid[0])
    K = 2 * (T + 1)
    M = n * m * K + 1
    dx = [0, 0, 1, -1]
    dy = [1, -1, 0, 0]
    ok = {(x, y) for x in range(n) for y in range(m) if grid[x][y] != "#"}
    cnf = CNF()

    for x, y in sorted(ok):
        sign = 1 if grid[x][y] == "P" else -1
        cnf.append([sign * ((x * m + y) * K + 1)])
        sign = 1 if grid[x][y] == "B" else -1
        cnf.append([sign * ((x * m + y) * K + 2)])

        if grid[x][y] != "G":
            cnf.append([-((x * m + y) * K + 2 * T + 2)])

    for t in range(T):
        for d in range(4):
            for e in range(d + 1, 4):
                cnf.append([-(M + 4 * t + d), -(M + 4 * t + e)])

        for x, y in sorted(ok):
            p = (x * m + y) * K + 2 * t + 1
            for x2, y2 in sorted(ok):
                if (x2, y2) > (x, y):
                    cnf.append([-(p + 2), -((x2 * m + y2) * K + 2 * t + 3)])

            cnf.append([-p, p + 2] + [M + 4 * t + d for d in range(4)])
            cnf.append([-(p + 1), p + 3, p + 2])
            cnf.append([-(p + 2), -(p + 3)])

            for d in range(4):
                s = (dx[d] * m + dy[d]) * K
                if (x + dx[d], y + dy[d]) not in ok:
                    cnf.append([-p, -(M + 4 * t + d)])
                else:
                    cnf.append([-p, -(M + 4 * t + d), p + s + 2])
                    if (x + 2 * dx[d], y + 2 * dy[d]) not in ok:
                        cnf.append([-p, -(M + 4 * t + d), -(p + s + 1)])
                    else:
                        cnf.append([-p, -(M + 4 * t + d), -(p + s + 1), p + 2 * s + 3])
                        cnf.append([-p, -(M + 4 * t + d), -(p + s + 1), -(p + 2 * s + 1)])

            cnf.append([p + 1, -(p + 3)] + [M + 4 * t + d for d in range(4)])
            for d in range(4):
                s = (dx[d] * m + dy[d]) * K
                if {(x - dx[d], y - dy[d]), (x - 2 * dx[d], y - 2 * dy[d])} <= ok:
                    cnf.append([p + 1, -(p + 3), -(M + 4 * t + d), p - s + 1])
                    cnf.append([p + 1, -(p + 3), -(M + 4 * t + d), p - 2 * s])
                else:
                    cnf.append([p + 1, -(p + 3), -(M + 4 * t + d)])
    return cnf


def decode(model: list[int], cells: int, T: int) -> str:
    first = cells * 2 * (T + 1) + 1
    moves = ""
    for literal in model:
        if literal >= first:
            moves += "RLDU"[(literal - first) % 4]
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    with Solver(name="g3", bootstrap_with=encode(grid, T)) as solver:
        if solver.solve():
            return decode(solver.get_model(), len(grid) * len(grid[0]), T)
    return -1
