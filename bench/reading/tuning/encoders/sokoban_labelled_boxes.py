"""
Sokoban as SAT.

Variables
    P(x, y, t)      the player is in row x, column y at time t
    B(b, x, y, t)   box number b is in row x, column y at time t

There are no variables for moves: the plan is read from the path of the player.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


class SokobanEncoder:
    def __init__(self, grid: Sequence[Sequence[str]], T: int) -> None:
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
        """Find the player, the boxes and the goals."""
        for x in range(self.N):
            for y in range(self.M):
                ch = self.grid[x][y]
                if ch in ("P", "+"):
                    self.player_start = (x, y)
                if ch in ("B", "*"):
                    self.boxes.append((x, y))
                if ch in ("G", "*", "+"):
                    self.goals.append((x, y))

    def is_free(self, x: int, y: int) -> bool:
        """True if (x, y) is on the board and is not a wall."""
        return 0 <= x < self.N and 0 <= y < self.M and self.grid[x][y] != "#"

    # ---------------- Variable encoding ----------------
    def var_player(self, x: int, y: int, t: int) -> int:
        return t * self.N * self.M + x * self.M + y + 1

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        offset = (self.T + 1) * self.N * self.M
        return offset + ((t * self.num_boxes + b) * self.N + x) * self.M + y + 1

    # ---------------- Constraints ----------------
    def encode(self) -> CNF:
        cells = [(x, y) for x in range(self.N) for y in range(self.M) if self.is_free(x, y)]

        # 1. Initial state
        px, py = self.player_start
        self.cnf.append([self.var_player(px, py, 0)])
        for b, (x, y) in enumerate(self.boxes):
            self.cnf.append([self.var_box(b, x, y, 0)])

        # 2. The player is never in two cells
        for t in range(self.T + 1):
            for i in range(len(cells)):
                for j in range(i + 1, len(cells)):
                    x1, y1 = cells[i]
                    x2, y2 = cells[j]
                    self.cnf.append([-self.var_player(x1, y1, t), -self.var_player(x2, y2, t)])

        # 3. A box is never in two cells
        for b in range(self.num_boxes):
            for t in range(self.T + 1):
                lits = [self.var_box(b, x, y, t) for x, y in cells]
                for i in range(len(lits)):
                    for j in range(i + 1, len(lits)):
                        self.cnf.append([-lits[i], -lits[j]])

        # 4. The player waits, or steps to a free neighbour
        for t in range(self.T):
            for x, y in cells:
                options = [self.var_player(x, y, t + 1)]
                for dx, dy in DIRS.values():
                    if self.is_free(x + dx, y + dy):
                        options.append(self.var_player(x + dx, y + dy, t + 1))
                self.cnf.append([-self.var_player(x, y, t)] + options)

        # 5. A box stays, or goes to a free neighbour
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    clause = [-self.var_box(b, x, y, t), self.var_box(b, x, y, t + 1)]
                    for dx, dy in DIRS.values():
                        if self.is_free(x + dx, y + dy):
                            clause.append(self.var_box(b, x + dx, y + dy, t + 1))
                    self.cnf.append(clause)

        # 6. If a box moved, the player was behind it and took its place
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in cells:
                    for dx, dy in DIRS.values():
                        nx, ny = x + dx, y + dy
                        if not self.is_free(nx, ny):
                            continue
                        moved = [-self.var_box(b, x, y, t), -self.var_box(b, nx, ny, t + 1)]
                        if self.is_free(x - dx, y - dy):
                            self.cnf.append(moved + [self.var_player(x - dx, y - dy, t)])
                            self.cnf.append(moved + [self.var_player(x, y, t + 1)])
                        else:
                            self.cnf.append(moved)  # nowhere to stand

        # 7. The player and a box do not share a cell
        for t in range(self.T + 1):
            for x, y in cells:
                for b in range(self.num_boxes):
                    self.cnf.append([-self.var_player(x, y, t), -self.var_box(b, x, y, t)])

        # 8. Two boxes do not share a cell
        for t in range(self.T + 1):
            for x, y in cells:
                for b1 in range(self.num_boxes):
                    for b2 in range(b1 + 1, self.num_boxes):
                        self.cnf.append([-self.var_box(b1, x, y, t), -self.var_box(b2, x, y, t)])

        # 9. Goal condition
        ids = range(self.num_boxes)
        self.cnf.extend([[self.var_box(b, gx, gy, self.T) for gx, gy in self.goals] for b in ids])

        return self.cnf


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    """Turn a model into a list of moves."""
    true_vars = {v for v in model if v > 0}
    path = []
    for t in range(encoder.T + 1):
        for x in range(encoder.N):
            for y in range(encoder.M):
                if encoder.is_free(x, y) and encoder.var_player(x, y, t) in true_vars:
                    path.append((x, y))

    moves = []
    for k in range(len(path) - 1):
        delta = (path[k + 1][0] - path[k][0], path[k + 1][1] - path[k][1])
        for name, step in DIRS.items():
            if step == delta:
                moves.append(name)
    return moves


def solve_sokoban(grid: Sequence[Sequence[str]], T: int) -> list[str] | int:
    encoder = SokobanEncoder(grid, T)
    cnf = encoder.encode()

    with Solver(name="g3") as solver:
        solver.append_formula(cnf)
        if not solver.solve():
            return -1
        return decode(solver.get_model(), encoder)
