"""A class with var_player and var_box. Boxes are told apart, and the moves are read from the player's path."""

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
        for i in range(self.N):
            for j in range(self.M):
                if self.grid[i][j] in ("P", "+"):
                    self.player_start = (i, j)
                if self.grid[i][j] in ("B", "*"):
                    self.boxes.append((i, j))
                if self.grid[i][j] in ("G", "*", "+"):
                    self.goals.append((i, j))

    def var_player(self, x: int, y: int, t: int) -> int:
        return t * self.N * self.M + x * self.M + y + 1

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        # all the player variables come first, then one block for every box
        offset = (self.T + 1) * self.N * self.M
        return offset + (b * (self.T + 1) + t) * self.N * self.M + x * self.M + y + 1

    def is_free(self, x: int, y: int) -> bool:
        if x < 0 or x >= self.N or y < 0 or y >= self.M:
            return False
        return self.grid[x][y] != "#"

    def encode(self) -> CNF:
        cells = [(x, y) for x in range(self.N) for y in range(self.M) if self.is_free(x, y)]

        # 1. Initial conditions
        px, py = self.player_start
        self.cnf.append([self.var_player(px, py, 0)])
        for b in range(self.num_boxes):
            for x, y in cells:
                if (x, y) == self.boxes[b]:
                    self.cnf.append([self.var_box(b, x, y, 0)])
                else:
                    self.cnf.append([-self.var_box(b, x, y, 0)])

        # 2. The player cannot be in two places at the same time
        for t in range(self.T + 1):
            here = [self.var_player(x, y, t) for x, y in cells]
            for i in range(len(here)):
                for j in range(i + 1, len(here)):
                    self.cnf.append([-here[i], -here[j]])

        # 3. Player movement (staying is allowed, so that shorter plans are found too)
        for t in range(self.T):
            for x, y in cells:
                options = [self.var_player(x, y, t + 1)]
                for dx, dy in DIRS.values():
                    if self.is_free(x + dx, y + dy):
                        options.append(self.var_player(x + dx, y + dy, t + 1))
                self.cnf.append([-self.var_player(x, y, t)] + options)

        # 4. Push rules: walking into a box moves it one cell further
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    for dx, dy in DIRS.values():
                        if not self.is_free(x - dx, y - dy):
                            continue
                        behind = self.var_player(x - dx, y - dy, t)
                        clause = [-self.var_box(b, x, y, t), -behind, -self.var_player(x, y, t + 1)]
                        if self.is_free(x + dx, y + dy):
                            clause.append(self.var_box(b, x + dx, y + dy, t + 1))
                        self.cnf.append(clause)

        # 5. A box stays where it is unless the player steps on its cell
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    stays = self.var_box(b, x, y, t + 1)
                    self.cnf.append([-self.var_box(b, x, y, t), stays, self.var_player(x, y, t + 1)])

        # 6. A box that is new on a cell was on the cell where the player is now
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    was_here = [-self.var_box(b, x, y, t + 1), self.var_box(b, x, y, t)]
                    around = [(x + dx, y + dy) for dx, dy in DIRS.values() if self.is_free(x + dx, y + dy)]
                    self.cnf.append(was_here + [self.var_box(b, i, j, t) for i, j in around])
                    for i, j in around:
                        self.cnf.append(was_here + [-self.var_box(b, i, j, t), self.var_player(i, j, t + 1)])

        # 7. Non-overlap of the player and a box
        for t in range(self.T + 1):
            for x, y in cells:
                for b in range(self.num_boxes):
                    self.cnf.append([-self.var_player(x, y, t), -self.var_box(b, x, y, t)])

        # 8. Non-overlap of two boxes
        for t in range(self.T + 1):
            for x, y in cells:
                for b1 in range(self.num_boxes):
                    for b2 in range(b1 + 1, self.num_boxes):
                        self.cnf.append([-self.var_box(b1, x, y, t), -self.var_box(b2, x, y, t)])

        # 9. Goal conditions: at the end no box is outside the goals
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
    for k in range(1, len(path)):
        change = (path[k][0] - path[k - 1][0], path[k][1] - path[k - 1][1])
        for name, direction in DIRS.items():
            if change == direction:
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
