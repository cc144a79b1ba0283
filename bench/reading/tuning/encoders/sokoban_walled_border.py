"""A class that puts a wall round the level and counts from 1. Boxes are told apart, and moves have variables."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

# action 5 means "do nothing"; x is the column and y is the row
ACTION_NAMES = {1: "U", 2: "D", 3: "L", 4: "R"}
STEP = {1: (0, -1), 2: (0, 1), 3: (-1, 0), 4: (1, 0), 5: (0, 0)}


class Encoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.height = len(grid)
        self.width = len(grid[0])
        self.board = [["#"] * (self.width + 2)]
        for line in grid:
            self.board.append(["#"] + list(line) + ["#"])
        self.board.append(["#"] * (self.width + 2))
        self.cnf = CNF()

        self.box_starts = []
        self.targets = []
        for y in range(1, self.height + 1):
            for x in range(1, self.width + 1):
                ch = self.board[y][x]
                if ch == "P" or ch == "+":
                    self.start = (x, y)
                if ch == "B" or ch == "*":
                    self.box_starts.append((x, y))
                if ch == "G" or ch == "*" or ch == "+":
                    self.targets.append((x, y))
        self.K = len(self.box_starts)

    # ---------------- variables ----------------
    # A cell takes the numbers below 200, object 0 is the player and object K + 1 holds the actions.
    def cell(self, x: int, y: int) -> int:
        return y * 14 + x + 1

    def var_player(self, x: int, y: int, t: int) -> int:
        return t * (self.K + 2) * 200 + self.cell(x, y)

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        return t * (self.K + 2) * 200 + b * 200 + self.cell(x, y)

    def var_action(self, a: int, t: int) -> int:
        return t * (self.K + 2) * 200 + (self.K + 1) * 200 + a

    # ---------------- constraints ----------------
    def encode(self) -> CNF:
        add = self.cnf.append

        # where everything is at time 0
        for y in range(1, self.height + 1):
            for x in range(1, self.width + 1):
                sign = 1 if (x, y) == self.start else -1
                add([sign * self.var_player(x, y, 0)])
                for b in range(1, self.K + 1):
                    sign = 1 if (x, y) == self.box_starts[b - 1] else -1
                    add([sign * self.var_box(b, x, y, 0)])

        # nothing is ever inside a wall (the border counts as wall)
        for t in range(self.T + 1):
            for y in range(self.height + 2):
                for x in range(self.width + 2):
                    if self.board[y][x] == "#":
                        add([-self.var_player(x, y, t)])
                        for b in range(1, self.K + 1):
                            add([-self.var_box(b, x, y, t)])

        # exactly one action in each step
        for t in range(self.T):
            add([self.var_action(a, t) for a in range(1, 6)])
            for a1 in range(1, 6):
                for a2 in range(a1 + 1, 6):
                    add([-self.var_action(a1, t), -self.var_action(a2, t)])

        # after action a, the player is on a cell iff he was one step before it
        for t in range(self.T):
            for y in range(1, self.height + 1):
                for x in range(1, self.width + 1):
                    for a in range(1, 6):
                        dx, dy = STEP[a]
                        act = self.var_action(a, t)
                        add([-act, -self.var_player(x, y, t), self.var_player(x + dx, y + dy, t + 1)])
                        add([-act, -self.var_player(x, y, t + 1), self.var_player(x - dx, y - dy, t)])

        # a box that the player walks onto goes on in the same direction
        for t in range(self.T):
            for b in range(1, self.K + 1):
                for y in range(1, self.height + 1):
                    for x in range(1, self.width + 1):
                        for a in range(1, 5):
                            dx, dy = STEP[a]
                            hit = [-self.var_box(b, x, y, t), -self.var_player(x, y, t + 1), -self.var_action(a, t)]
                            add(hit + [self.var_box(b, x + dx, y + dy, t + 1)])

        # frame axiom: any other box does not move
        for t in range(self.T):
            for b in range(1, self.K + 1):
                for y in range(1, self.height + 1):
                    for x in range(1, self.width + 1):
                        add([-self.var_box(b, x, y, t), self.var_player(x, y, t + 1), self.var_box(b, x, y, t + 1)])

        # a box is in at most one column and at most one row, so it is on at most one cell
        top = self.var_action(5, self.T)
        for t in range(1, self.T + 1):
            for b in range(1, self.K + 1):
                in_col = {x: top + x for x in range(1, self.width + 1)}
                in_row = {y: top + self.width + y for y in range(1, self.height + 1)}
                top += self.width + self.height
                for y in in_row:
                    for x in in_col:
                        add([-self.var_box(b, x, y, t), in_col[x]])
                        add([-self.var_box(b, x, y, t), in_row[y]])
                for group in (in_col, in_row):
                    for first in group:
                        for second in range(1, first):
                            add([-group[first], -group[second]])

        # a cell holds at most one thing
        for t in range(self.T + 1):
            for y in range(1, self.height + 1):
                for x in range(1, self.width + 1):
                    for b in range(1, self.K + 1):
                        add([-self.var_box(b, x, y, t), -self.var_player(x, y, t)])
                        for other in range(1, b):
                            add([-self.var_box(b, x, y, t), -self.var_box(other, x, y, t)])

        # in the end every box is on some target
        for b in range(1, self.K + 1):
            add([self.var_box(b, gx, gy, self.T) for gx, gy in self.targets])

        return self.cnf


def decode(model: list[int], enc: Encoder) -> str:
    chosen = set(model)
    answer = ""
    for t in range(enc.T):
        for a in ACTION_NAMES:
            if enc.var_action(a, t) in chosen:
                answer += ACTION_NAMES[a]
    return answer


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    enc = Encoder(grid, T)
    solver = Solver(name="glucose3")
    for clause in enc.encode().clauses:
        solver.add_clause(clause)
    if solver.solve():
        return decode(solver.get_model(), enc)
    return -1
