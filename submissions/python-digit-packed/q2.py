"""Sokoban. A variable's digits spell time, object, row and column.

Two faults: the numbers collide past ten rows or columns, and each goal must hold a box.
"""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}
OUTSIDE = 800


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.grid = grid
        self.T = T
        self.N = len(grid)
        self.M = len(grid[0])
        self.goals: list[tuple[int, int]] = []
        self.boxes: list[tuple[int, int]] = []
        self.player_start = (0, 0)
        self._parse_grid()
        self.num_boxes = len(self.boxes)
        self.cnf = CNF()

    def _parse_grid(self) -> None:
        for x, row in enumerate(self.grid):
            for y, symbol in enumerate(row):
                if symbol in "P+":
                    self.player_start = (x, y)
                if symbol in "B*":
                    self.boxes.append((x, y))
                if symbol in "G*+":
                    self.goals.append((x, y))

    def var(self, k: int, x: int, y: int, t: int) -> int:
        """Object 1 is the player; 2, 3, ... are the boxes."""
        if 0 <= x < self.N and 0 <= y < self.M:
            return 1000 * t + 100 * k + 10 * x + y
        return OUTSIDE

    def encode(self) -> CNF:
        last = self.num_boxes + 1
        self.cnf.append([-OUTSIDE])
        for k, (x, y) in enumerate([self.player_start] + self.boxes, start=1):
            self.cnf.append([self.var(k, x, y, 0)])

        for t in range(self.T + 1):
            for k in range(1, last + 1):
                seen: list[int] = []
                for x in range(self.N):
                    for y in range(self.M):
                        here = self.var(k, x, y, t)
                        if self.grid[x][y] == "#":
                            self.cnf.append([-here])
                        for earlier in seen:
                            self.cnf.append([-earlier, -here])
                        seen.append(here)
                        for other in range(k + 1, last + 1):
                            self.cnf.append([-here, -self.var(other, x, y, t)])
                        if t < self.T:
                            self.encode_movement(k, x, y, t)

        for x, y in self.goals:
            self.cnf.append([self.var(k, x, y, self.T) for k in range(2, last + 1)])
        return self.cnf

    def encode_movement(self, k: int, x: int, y: int, t: int) -> None:
        here = self.var(k, x, y, t)
        options = [-here, self.var(k, x, y, t + 1)]
        for dx, dy in DIRS.values():
            there = self.var(k, x + dx, y + dy, t + 1)
            options.append(there)
            if k > 1:
                # A box that stepped was pushed.
                self.cnf.append([-here, -there, self.var(1, x - dx, y - dy, t)])
                self.cnf.append([-here, -there, self.var(1, x, y, t + 1)])
        self.cnf.append(options)


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    true = {literal for literal in model if literal > 0}
    box_ids = range(2, encoder.num_boxes + 2)
    x, y = encoder.player_start
    moves = []
    for t in range(encoder.T):
        if all(any(encoder.var(k, gx, gy, t) in true for k in box_ids) for gx, gy in encoder.goals):
            break
        for move, (dx, dy) in DIRS.items():
            if encoder.var(1, x + dx, y + dy, t + 1) in true:
                moves.append(move)
                x += dx
                y += dy
                break
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    encoder = SokobanEncoder(grid, T)
    cnf = encoder.encode()

    solver = Solver(name="g3")
    for clause in cnf.clauses:
        solver.add_clause(clause)
    if solver.solve():
        return decode(solver.get_model(), encoder)
    return -1
