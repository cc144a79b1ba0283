"""Sokoban as SAT. One move is selected at every step; W means that the player waits."""

from typing import Union

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1), "W": (0, 0)}
NAMES = list(DIRS)


class SokobanEncoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.N = len(grid)
        self.M = len(grid[0])
        self.cnf = CNF()
        self.free: list[tuple[int, int]] = []
        self.goals: list[tuple[int, int]] = []
        self.boxes: list[tuple[int, int]] = []
        self.start = (0, 0)
        for x in range(self.N):
            for y in range(self.M):
                if grid[x][y] != "#":
                    self.free.append((x, y))
                if grid[x][y] in "G*+":
                    self.goals.append((x, y))
                if grid[x][y] in "B*":
                    self.boxes.append((x, y))
                if grid[x][y] in "P+":
                    self.start = (x, y)
        self.num_boxes = len(self.boxes)

    def var_move(self, d: str, t: int) -> int:
        return 5 * t + NAMES.index(d) + 1

    def var_player(self, x: int, y: int, t: int) -> int:
        return 5 * self.T + t * self.N * self.M + x * self.M + y + 1

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        first = 5 * self.T + (self.T + 1) * self.N * self.M
        return first + ((t * self.num_boxes + b) * self.N + x) * self.M + y + 1

    def exactly_one(self, lits: list[int]) -> None:
        self.cnf.append(lits)
        for i in range(len(lits)):
            for j in range(i + 1, len(lits)):
                self.cnf.append([-lits[i], -lits[j]])

    def encode(self) -> CNF:
        # 1. Initial conditions
        self.cnf.append([self.var_player(self.start[0], self.start[1], 0)])
        for b, (x, y) in enumerate(self.boxes):
            self.cnf.append([self.var_box(b, x, y, 0)])

        # 2. One move per step
        for t in range(self.T):
            self.exactly_one([self.var_move(d, t) for d in NAMES])

        # 3. Everything is in exactly one place
        for t in range(self.T + 1):
            self.exactly_one([self.var_player(x, y, t) for x, y in self.free])
            for b in range(self.num_boxes):
                self.exactly_one([self.var_box(b, x, y, t) for x, y in self.free])

        # 4. Player movement
        for t in range(self.T):
            for x, y in self.free:
                for d, (dx, dy) in DIRS.items():
                    here = self.var_player(x, y, t)
                    if (x + dx, y + dy) in self.free:
                        self.cnf.append([-here, -self.var_move(d, t), self.var_player(x + dx, y + dy, t + 1)])
                    else:
                        self.cnf.append([-here, -self.var_move(d, t)])

        # 5. Pushing
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in self.free:
                    for d in "UDLR":
                        dx, dy = DIRS[d]
                        push = [-self.var_box(b, x, y, t), -self.var_player(x, y, t + 1), -self.var_move(d, t)]
                        if (x + dx, y + dy) in self.free:
                            push.append(self.var_box(b, x + dx, y + dy, t + 1))
                        self.cnf.append(push)

        # 6. A box stays unless the player steps on its cell
        for t in range(self.T):
            for b in range(self.num_boxes):
                for x, y in self.free:
                    stay = [-self.var_box(b, x, y, t), self.var_box(b, x, y, t + 1)]
                    self.cnf.append(stay + [self.var_player(x, y, t + 1)])

        # 7. No two boxes on one cell
        for t in range(1, self.T + 1):
            for x, y in self.free:
                for b1 in range(self.num_boxes):
                    for b2 in range(b1 + 1, self.num_boxes):
                        self.cnf.append([-self.var_box(b1, x, y, t), -self.var_box(b2, x, y, t)])

        # 8. Goal conditions
        for b in range(self.num_boxes):
            self.cnf.append([self.var_box(b, x, y, self.T) for x, y in self.goals])

        return self.cnf


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    true_vars = set(model)
    moves = []
    for t in range(encoder.T):
        for d in ["U", "D", "L", "R"]:
            if encoder.var_move(d, t) in true_vars:
                moves.append(d)
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> Union[list[str], int]:
    encoder = SokobanEncoder(grid, T)
    cnf = encoder.encode()
    with Solver(name="g3") as solver:
        solver.append_formula(cnf)
        if not solver.solve():
            return -1
        return decode(solver.get_model(), encoder)
