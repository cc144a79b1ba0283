"""Numbers from methods. Boxes are told apart, and moves are read from the player's path."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.grid = grid
        self.T = T
        self.N = len(grid)
        self.M = len(grid[0])
        self.cells = [(x, y) for x in range(self.N) for y in range(self.M) if grid[x][y] != "#"]
        self.boxes = [(x, y) for x, y in self.cells if grid[x][y] == "B"]
        self.goals = [(x, y) for x, y in self.cells if grid[x][y] == "G"]
        self.start = next((x, y) for x, y in self.cells if grid[x][y] == "P")
        self.cnf = CNF()

    def var_player(self, x: int, y: int, t: int) -> int:
        return x * 1500 + y * 125 + t + 1

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        return (b + 1) * 18000 + x * 1500 + y * 125 + t + 1

    def is_free(self, x: int, y: int) -> bool:
        return 0 <= x < self.N and 0 <= y < self.M and self.grid[x][y] != "#"

    def is_corner(self, x: int, y: int) -> bool:
        vertical = self.is_free(x - 1, y) and self.is_free(x + 1, y)
        horizontal = self.is_free(x, y - 1) and self.is_free(x, y + 1)
        return not vertical and not horizontal

    def add_exactly_one(self, literals: list[int]) -> None:
        self.cnf.append(literals)
        for i in range(len(literals)):
            for j in range(i + 1, len(literals)):
                self.cnf.append([-literals[i], -literals[j]])

    def encode(self) -> CNF:
        self.cnf.append([self.var_player(self.start[0], self.start[1], 0)])
        for b, (x, y) in enumerate(self.boxes):
            self.cnf.append([self.var_box(b, x, y, 0)])

        for t in range(self.T + 1):
            self.add_exactly_one([self.var_player(x, y, t) for x, y in self.cells])
            for b in range(len(self.boxes)):
                self.add_exactly_one([self.var_box(b, x, y, t) for x, y in self.cells])

            for x, y in self.cells:
                for b in range(len(self.boxes)):
                    self.cnf.append([-self.var_player(x, y, t), -self.var_box(b, x, y, t)])
                    for other in range(b):
                        self.cnf.append([-self.var_box(b, x, y, t), -self.var_box(other, x, y, t)])

            for x, y in self.cells:
                for b in range(len(self.boxes)):
                    if self.is_corner(x, y) and (x, y) not in self.goals:
                        self.cnf.append([-self.var_box(b, x, y, t)])

        for t in range(self.T):
            for x, y in self.cells:
                nearby = [
                    self.var_player(x + dx, y + dy, t + 1) for dx, dy in DIRS.values() if self.is_free(x + dx, y + dy)
                ]
                if self.is_free(x, y):
                    self.cnf.append([-self.var_player(x, y, t), self.var_player(x, y, t + 1)] + nearby)

            for b in range(len(self.boxes)):
                for x, y in self.cells:
                    self.box_rules(b, x, y, t)

        for b in range(len(self.boxes)):
            self.cnf.append([self.var_box(b, x, y, self.T) for x, y in self.goals])
        return self.cnf

    def box_rules(self, b: int, x: int, y: int, t: int) -> None:
        here = self.var_box(b, x, y, t)
        self.cnf.append([-here, self.var_box(b, x, y, t + 1), self.var_player(x, y, t + 1)])

        for dx, dy in DIRS.values():
            if not self.is_free(x - dx, y - dy):
                continue
            clause = [-here, -self.var_player(x - dx, y - dy, t), -self.var_player(x, y, t + 1)]
            if self.is_free(x + dx, y + dy):
                clause.append(self.var_box(b, x + dx, y + dy, t + 1))
            self.cnf.append(clause)


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    true = {literal for literal in model if literal > 0}
    path = []
    for t in range(encoder.T + 1):
        for x, y in encoder.cells:
            if encoder.var_player(x, y, t) in true:
                path.append((x, y))
    moves = []
    for (x1, y1), (x2, y2) in zip(path, path[1:]):
        for name, step in DIRS.items():
            if (x2 - x1, y2 - y1) == step:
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
