"""Sokoban with plans of exactly T moves: the player never stands still, and walks off spare moves."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.N = len(grid)
        self.M = len(grid[0])
        self.cells = [(r, c) for r in range(self.N) for c in range(self.M)]
        self.floor = [(r, c) for r, c in self.cells if grid[r][c] != "#"]
        self.goals = [(r, c) for r, c in self.cells if grid[r][c] in "G*+"]
        self.boxes = [(r, c) for r, c in self.cells if grid[r][c] in "B*"]
        self.player_start = next((r, c) for r, c in self.cells if grid[r][c] in "P+")
        self.block = self.N * self.M * (T + 1)
        self.cnf = CNF()

    def var_player(self, r: int, c: int, t: int) -> int:
        return (t * self.N + r) * self.M + c + 1

    def var_box(self, b: int, r: int, c: int, t: int) -> int:
        return (b + 1) * self.block + self.var_player(r, c, t)

    def at_most_one(self, variables: list[int]) -> None:
        for i in range(len(variables)):
            for j in range(i + 1, len(variables)):
                self.cnf.append([-variables[i], -variables[j]])

    def encode(self) -> CNF:
        box_ids = range(len(self.boxes))

        # 1. Initial state
        self.cnf.append([self.var_player(*self.player_start, 0)])
        for b, (r, c) in enumerate(self.boxes):
            self.cnf.append([self.var_box(b, r, c, 0)])

        # 2. Everything is on exactly one floor cell, and nothing overlaps
        for t in range(self.T + 1):
            self.cnf.append([self.var_player(r, c, t) for r, c in self.floor])
            self.at_most_one([self.var_player(r, c, t) for r, c in self.cells])
            for b in box_ids:
                self.cnf.append([self.var_box(b, r, c, t) for r, c in self.floor])
                self.at_most_one([self.var_box(b, r, c, t) for r, c in self.cells])
            for r, c in self.cells:
                self.at_most_one([self.var_player(r, c, t)] + [self.var_box(b, r, c, t) for b in box_ids])

        # 3. Steps and pushes into each cell
        for t in range(self.T):
            for r, c in self.floor:
                self.encode_steps_into(r, c, t)

        # 4. Goal
        for b in box_ids:
            self.cnf.append([self.var_box(b, r, c, self.T) for r, c in self.goals])
        return self.cnf

    def encode_steps_into(self, r: int, c: int, t: int) -> None:
        arrives = self.var_player(r, c, t + 1)
        origins = []
        helpers = []
        for dr, dc in DIRS.values():
            if (r - dr, c - dc) not in self.floor:
                continue
            origin = self.var_player(r - dr, c - dc, t)
            helper = self.cnf.nv + 1
            self.cnf.append([-helper, origin])
            self.cnf.append([-helper, arrives])
            self.cnf.append([helper, -origin, -arrives])
            origins.append(origin)
            helpers.append(helper)

            for b in range(len(self.boxes)):
                no_push = [-origin, -self.var_box(b, r, c, t), -arrives]
                if (r + dr, c + dc) not in self.floor:
                    self.cnf.append(no_push)
                    continue
                self.cnf.append(no_push + [self.var_box(b, r + dr, c + dc, t + 1)])
                for other in range(len(self.boxes)):
                    if other != b:
                        self.cnf.append(no_push + [-self.var_box(other, r + dr, c + dc, t)])

        self.cnf.append([-arrives] + origins)
        for b in range(len(self.boxes)):
            self.cnf.append([-self.var_box(b, r, c, t), self.var_box(b, r, c, t + 1)] + helpers)


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    moves = []
    r, c = encoder.player_start
    for t in range(1, encoder.T + 1):
        for name, (dr, dc) in DIRS.items():
            if (r + dr, c + dc) in encoder.floor and model[encoder.var_player(r + dr, c + dc, t) - 1] > 0:
                moves.append(name)
                r, c = r + dr, c + dc
                break
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    encoder = SokobanEncoder(grid, T)
    with Solver(name="g3") as solver:
        solver.append_formula(encoder.encode())
        if not solver.solve():
            return -1
        return decode(solver.get_model(), encoder)
