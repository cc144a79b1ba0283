"""Sokoban on a grid with a ring of walls around it, so that no move needs a bounds check."""

from __future__ import annotations

from itertools import permutations

from pysat.formula import CNF
from pysat.solvers import Solver

MOVES = {(-1, 0): "U", (1, 0): "D", (0, -1): "L", (0, 1): "R"}
PLAYER = 1


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        ring = ["#"] * (len(grid[0]) + 2)
        self.grid = [ring] + [["#", *row, "#"] for row in grid] + [ring]
        self.T = T
        self.rows = len(self.grid)
        self.cols = len(ring)
        self.cells = [(i, j) for i in range(self.rows) for j in range(self.cols)]
        self.starts = self.find("P+") + self.find("B*")
        self.objects = range(1, len(self.starts) + 1)
        self.cnf = CNF()

    def find(self, symbols: str) -> list[tuple[int, int]]:
        return [(i, j) for i, j in self.cells if self.grid[i][j] in symbols]

    def var(self, obj: int, i: int, j: int, t: int) -> int:
        return obj + len(self.starts) * (i + self.rows * (j + self.cols * t))

    def encode(self) -> CNF:
        for obj, (i, j) in zip(self.objects, self.starts):
            self.cnf.append([self.var(obj, i, j, 0)])
        for t in range(self.T + 1):
            self.positions(t)
        for t in range(self.T):
            self.transitions(t)
        for box in self.objects[1:]:
            self.cnf.append([self.var(box, i, j, self.T) for i, j in self.find("G*+")])
        return self.cnf

    def positions(self, t: int) -> None:
        for obj in self.objects:
            anywhere = [self.var(obj, i, j, t) for i, j in self.cells]
            self.cnf.append(anywhere)
            for a, b in permutations(anywhere, 2):
                self.cnf.append([-a, -b])
            for i, j in self.find("#"):
                self.cnf.append([-self.var(obj, i, j, t)])
        for i, j in self.cells:
            for one, other in permutations(self.objects, 2):
                self.cnf.append([-self.var(one, i, j, t), -self.var(other, i, j, t)])

    def transitions(self, t: int) -> None:
        for i, j in self.find(".PBG*+"):
            reachable = [self.var(PLAYER, i + di, j + dj, t + 1) for di, dj in [(0, 0), *MOVES]]
            self.cnf.append([-self.var(PLAYER, i, j, t), *reachable])

            for box in self.objects[1:]:
                stays = [-self.var(box, i, j, t), self.var(box, i, j, t + 1)]
                self.cnf.append(stays + [self.var(PLAYER, i - di, j - dj, t) for di, dj in MOVES])
                for di, dj in MOVES:
                    behind = self.var(PLAYER, i - di, j - dj, t)
                    self.cnf.append(stays + [-behind, self.var(box, i + di, j + dj, t + 1)])
                    self.cnf.append(stays + [-behind, self.var(PLAYER, i, j, t + 1)])


def decode(model: list[int], encoder: SokobanEncoder) -> str:
    path = [
        (i, j) for t in range(encoder.T + 1) for i, j in encoder.cells if model[encoder.var(PLAYER, i, j, t) - 1] > 0
    ]
    return "".join(MOVES.get((b[0] - a[0], b[1] - a[1]), "") for a, b in zip(path, path[1:]))


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    encoder = SokobanEncoder(grid, T)
    with Solver(name="g3", bootstrap_with=encoder.encode()) as solver:
        return decode(solver.get_model(), encoder) if solver.solve() else -1


if __name__ == "__main__":
    print(solve_sokoban([["P", "B", ".", "G"]], 3))
