"""Sokoban as SAT. x is the row and y is the column, both from 1. Boxes are numbered from 1 too."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.N = len(grid)
        self.M = len(grid[0])
        self.cnf = CNF()
        self.free: list[tuple[int, int]] = []
        self.goals: list[tuple[int, int]] = []
        self.boxes: dict[int, tuple[int, int]] = {}
        for x, row in enumerate(grid, 1):
            for y, ch in enumerate(row, 1):
                if ch != "#":
                    self.free.append((x, y))
                if ch in "G*+":
                    self.goals.append((x, y))
                if ch in "B*":
                    self.boxes[len(self.boxes) + 1] = (x, y)
                if ch in "P+":
                    self.start = (x, y)

    def var_player(self, t: int, x: int, y: int) -> int:
        return t * self.N * self.M + (x - 1) * self.M + y

    def var_box(self, t: int, b: int, x: int, y: int) -> int:
        layer = b * (self.T + 1) + t
        return layer * self.N * self.M + (x - 1) * self.M + y

    def around(self, x: int, y: int) -> list[tuple[int, int]]:
        return [(x + dx, y + dy) for dx, dy in DIRS.values() if (x + dx, y + dy) in self.free]

    def encode(self) -> CNF:
        # 1. Initial state
        self.cnf.append([self.var_player(0, *self.start)])
        for b, place in self.boxes.items():
            self.cnf.append([self.var_box(0, b, *place)])

        # 2. The player is in at most one cell
        for t in range(self.T + 1):
            for i, first in enumerate(self.free):
                for second in self.free[i + 1 :]:
                    self.cnf.append([-self.var_player(t, *first), -self.var_player(t, *second)])

        # 3. The player waits or takes one step
        for t in range(self.T):
            for x, y in self.free:
                options = [(x, y)] + self.around(x, y)
                self.cnf.append([-self.var_player(t, x, y)] + [self.var_player(t + 1, i, j) for i, j in options])

        # 4. A box stays where it is unless the player steps on its cell
        for t in range(self.T):
            for b in self.boxes:
                for x, y in self.free:
                    stays = self.var_box(t + 1, b, x, y)
                    self.cnf.append([-self.var_box(t, b, x, y), stays, self.var_player(t + 1, x, y)])

        # 5. Pushing
        for t in range(self.T):
            for b in self.boxes:
                for x, y in self.free:
                    for px, py in self.around(x, y):
                        clause = [-self.var_player(t, px, py), -self.var_player(t + 1, x, y), -self.var_box(t, b, x, y)]
                        nx, ny = 2 * x - px, 2 * y - py
                        if (nx, ny) in self.free:
                            clause.append(self.var_box(t + 1, b, nx, ny))
                        self.cnf.append(clause)

        # 6. The player and a box never share a cell
        for t in range(self.T + 1):
            for b in self.boxes:
                for x, y in self.free:
                    self.cnf.append([-self.var_player(t, x, y), -self.var_box(t, b, x, y)])

        # 7. Two boxes never share a cell
        for t in range(1, self.T + 1):
            for b in self.boxes:
                for other in range(1, b):
                    for x, y in self.free:
                        self.cnf.append([-self.var_box(t, b, x, y), -self.var_box(t, other, x, y)])

        # 8. In the end every box is on a goal and nowhere else
        for b in self.boxes:
            self.cnf.append([self.var_box(self.T, b, x, y) for x, y in self.goals])
            for x, y in self.free:
                if (x, y) not in self.goals:
                    self.cnf.append([-self.var_box(self.T, b, x, y)])

        return self.cnf


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    true_vars = {v for v in model if v > 0}
    x, y = encoder.start
    moves = []
    for t in range(1, encoder.T + 1):
        for name, (dx, dy) in DIRS.items():
            if (x + dx, y + dy) in encoder.free and encoder.var_player(t, x + dx, y + dy) in true_vars:
                moves.append(name)
                x, y = x + dx, y + dy
                break
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    encoder = SokobanEncoder(grid, T)
    with Solver(name="g3") as solver:
        solver.append_formula(encoder.encode())
        if not solver.solve():
            return -1
        return decode(solver.get_model(), encoder)
