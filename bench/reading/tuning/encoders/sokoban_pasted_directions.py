# sokoban solver
# walls are added all round the grid, so rows, columns and boxes all start from 1

from __future__ import annotations

from collections.abc import Sequence

from pysat.formula import CNF
from pysat.solvers import Solver

UP = 1
DOWN = 2
LEFT = 3
RIGHT = 4
STAY = 5


class SokobanEncoder:
    def __init__(self, grid: Sequence[Sequence[str]], T: int) -> None:
        self.T = T
        self.n = len(grid)
        self.m = len(grid[0])
        self.g = [["#"] * (self.m + 2)]
        for row in grid:
            self.g.append(["#"] + list(row) + ["#"])
        self.g.append(["#"] * (self.m + 2))
        self.boxes = []
        self.goals = []
        self.free = []
        for x in range(1, self.n + 1):
            for y in range(1, self.m + 1):
                if self.g[x][y] != "#":
                    self.free.append((x, y))
                if self.g[x][y] == "P" or self.g[x][y] == "+":
                    self.start = (x, y)
                if self.g[x][y] == "B" or self.g[x][y] == "*":
                    self.boxes.append((x, y))
                if self.g[x][y] == "G" or self.g[x][y] == "*" or self.g[x][y] == "+":
                    self.goals.append((x, y))
        self.k = len(self.boxes)
        self.cnf = CNF()

    # moves are below 2000, then player, then 50000 for every box
    def var_move(self, d: int, t: int) -> int:
        return 10 * t + d

    def var_player(self, x: int, y: int, t: int) -> int:
        return 2000 + 225 * t + 15 * x + y

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        return 50000 * b + 225 * t + 15 * x + y

    def encode(self) -> CNF:
        cnf = self.cnf
        P = self.var_player
        B = self.var_box

        # starting positions
        cnf.append([P(self.start[0], self.start[1], 0)])
        for b in range(1, self.k + 1):
            cnf.append([B(b, self.boxes[b - 1][0], self.boxes[b - 1][1], 0)])

        # nothing inside walls
        for t in range(self.T + 1):
            for x in range(self.n + 2):
                for y in range(self.m + 2):
                    if self.g[x][y] == "#":
                        cnf.append([-P(x, y, t)])
                        for b in range(1, self.k + 1):
                            cnf.append([-B(b, x, y, t)])

        # only one position at a time
        for t in range(self.T + 1):
            for x, y in self.free:
                for x2, y2 in self.free:
                    if (x, y) < (x2, y2):
                        cnf.append([-P(x, y, t), -P(x2, y2, t)])
                        for b in range(1, self.k + 1):
                            cnf.append([-B(b, x, y, t), -B(b, x2, y2, t)])

        # exactly one move
        for t in range(self.T):
            cnf.append([self.var_move(d, t) for d in range(1, 6)])
            for d in range(1, 6):
                for d2 in range(d + 1, 6):
                    cnf.append([-self.var_move(d, t), -self.var_move(d2, t)])

        for t in range(self.T):
            for x, y in self.free:
                # up
                u = self.var_move(UP, t)
                cnf.append([-u, -P(x, y, t), P(x - 1, y, t + 1)])
                for b in range(1, self.k + 1):
                    cnf.append([-u, -B(b, x, y, t), -P(x + 1, y, t), B(b, x - 1, y, t + 1)])
                    cnf.append([-u, -B(b, x, y, t), P(x + 1, y, t), B(b, x, y, t + 1)])

                # down
                d = self.var_move(DOWN, t)
                cnf.append([-d, -P(x, y, t), P(x + 1, y, t + 1)])
                for b in range(1, self.k + 1):
                    cnf.append([-d, -B(b, x, y, t), -P(x - 1, y, t), B(b, x + 1, y, t + 1)])
                    cnf.append([-d, -B(b, x, y, t), P(x - 1, y, t), B(b, x, y, t + 1)])

                # left
                lf = self.var_move(LEFT, t)
                cnf.append([-lf, -P(x, y, t), P(x, y - 1, t + 1)])
                for b in range(1, self.k + 1):
                    cnf.append([-lf, -B(b, x, y, t), -P(x, y + 1, t), B(b, x, y - 1, t + 1)])
                    cnf.append([-lf, -B(b, x, y, t), P(x, y + 1, t), B(b, x, y, t + 1)])

                # right
                r = self.var_move(RIGHT, t)
                cnf.append([-r, -P(x, y, t), P(x, y + 1, t + 1)])
                for b in range(1, self.k + 1):
                    cnf.append([-r, -B(b, x, y, t), -P(x, y - 1, t), B(b, x, y + 1, t + 1)])
                    cnf.append([-r, -B(b, x, y, t), P(x, y - 1, t), B(b, x, y, t + 1)])

                # no move
                s = self.var_move(STAY, t)
                cnf.append([-s, -P(x, y, t), P(x, y, t + 1)])
                for b in range(1, self.k + 1):
                    cnf.append([-s, -B(b, x, y, t), B(b, x, y, t + 1)])

        # no overlapping
        for t in range(1, self.T + 1):
            for x, y in self.free:
                for b in range(1, self.k + 1):
                    cnf.append([-B(b, x, y, t), -P(x, y, t)])
                    for c in range(b + 1, self.k + 1):
                        cnf.append([-B(b, x, y, t), -B(c, x, y, t)])

        # boxes on goals at the end
        for b in range(1, len(self.boxes) + 1):
            temp = []
            for x, y in self.goals:
                temp.append(B(b, x, y, self.T))
            cnf.append(temp)

        return cnf


def decode(model: list[int], encoder: SokobanEncoder) -> list[str]:
    ans = []
    for v in model:
        if v > 0 and v < 10 * encoder.T:
            if v % 10 == 1:
                ans.append("U")
            elif v % 10 == 2:
                ans.append("D")
            elif v % 10 == 3:
                ans.append("L")
            elif v % 10 == 4:
                ans.append("R")
    return ans


def solve_sokoban(grid: Sequence[Sequence[str]], T: int) -> list[str] | int:
    encoder = SokobanEncoder(grid, T)
    cnf = encoder.encode()
    solver = Solver(name="g3")
    solver.append_formula(cnf.clauses)
    if solver.solve():
        return decode(solver.get_model(), encoder)
    return -1
