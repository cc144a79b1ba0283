"""Sokoban as SAT, in a class with var_player and var_box. Each box has an index. Moves are read from the path."""

from __future__ import annotations

from typing import Any

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.grid = grid
        self.T = T
        self.N = len(grid)
        self.M = len(grid[0])
        self.goals: list[tuple[int, int]] = []
        self.boxes: list[tuple[int, int]] = []
        self.player_start: Any = None
        self._parse_grid()
        self.num_boxes = len(self.boxes)
        self.cnf = CNF()

    def _parse_grid(self) -> None:
        for x in range(self.N):
            for y in range(self.M):
                if self.grid[x][y] in "P+":
                    self.player_start = (x, y)
                if self.grid[x][y] in "B*":
                    self.boxes.append((x, y))
                if self.grid[x][y] in "G*+":
                    self.goals.append((x, y))

    def var_player(self, x: int, y: int, t: int) -> int:
        return t * self.N * self.M + x * self.M + y + 1

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        offset = (self.T + 1) * self.N * self.M
        return offset + (b * (self.T + 1) + t) * self.N * self.M + x * self.M + y + 1

    def is_free(self, x: int, y: int) -> bool:
        return 0 <= x < self.N and 0 <= y < self.M and self.grid[x][y] != "#"

    def encode(self) -> CNF:
        cells = [(x, y) for x in range(self.N) for y in range(self.M) if self.is_free(x, y)]

        # 1. Initial conditions
        px, py = self.player_start
        self.cnf.append([self.var_player(px, py, 0)])
        for b, (bx, by) in enumerate(self.boxes):
            self.cnf.append([self.var_box(b, bx, by, 0)])

        # 2. The player is in at most one cell
        for t in range(self.T + 1):
            for i in range(len(cells)):
                for j in range(i + 1, len(cells)):
                    x1, y1 = cells[i]
                    x2, y2 = cells[j]
                    self.cnf.append([-self.var_player(x1, y1, t), -self.var_player(x2, y2, t)])

        # 3. Player movement: stay, or go to a neighbour
        for t in range(self.T):
            for x, y in cells:
                neighbours = []
                for dx, dy in DIRS.values():
                    if self.is_free(x + dx, y + dy):
                        neighbours.append(self.var_player(x + dx, y + dy, t + 1))
                self.cnf.append([-self.var_player(x, y, t), self.var_player(x, y, t + 1)] + neighbours)

        # 4. Walking into a box pushes it, if there is room behind it
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    for dx, dy in DIRS.values():
                        if not self.is_free(x - dx, y - dy):
                            continue
                        clause = [-self.var_box(b, x, y, t), -self.var_player(x, y, t + 1)]
                        clause.append(-self.var_player(x - dx, y - dy, t))
                        if self.is_free(x + dx, y + dy):
                            clause.append(self.var_box(b, x + dx, y + dy, t + 1))
                        self.cnf.append(clause)

        # 5. A box that is not pushed stays where it is
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    stays = self.var_box(b, x, y, t + 1)
                    self.cnf.append([-self.var_box(b, x, y, t), stays, self.var_player(x, y, t + 1)])

        # 6. The player and a box never share a cell
        for t in range(self.T + 1):
            for b in range(self.num_boxes):
                for x, y in cells:
                    self.cnf.append([-self.var_player(x, y, t), -self.var_box(b, x, y, t)])

        # 7. Two boxes never share a cell
        for t in range(self.T + 1):
            for b1 in range(self.num_boxes):
                for b2 in range(b1 + 1, self.num_boxes):
                    for x, y in cells:
                        self.cnf.append([-self.var_box(b1, x, y, t), -self.var_box(b2, x, y, t)])

        # 8. Goal condition
        for b in range(self.num_boxes):
            for x, y in cells:
                if (x, y) not in self.goals:
                    self.cnf.append([-self.var_box(b, x, y, self.T)])

        return self.cnf


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    true_vars = set(v for v in model if v > 0)
    path = []
    for t in range(encoder.T + 1):
        for x in range(encoder.N):
            for y in range(encoder.M):
                if encoder.is_free(x, y) and encoder.var_player(x, y, t) in true_vars:
                    path.append((x, y))

    moves = []
    for i in range(1, len(path)):
        step = (path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1])
        for name, delta in DIRS.items():
            if step == delta:
                moves.append(name)
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    encoder = SokobanEncoder(grid, T)
    cnf = encoder.encode()

    with Solver(name="g3") as solver:
        solver.append_formula(cnf)
        if not solver.solve():
            return -1
        return decode(solver.get_model(), encoder)
