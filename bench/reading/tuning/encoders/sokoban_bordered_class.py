"""A class that puts a wall round the grid, so that rows, columns and boxes count from 1. Moves have variables."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

# the last one is "do nothing", for plans shorter than T
ACTIONS = [("U", -1, 0), ("D", 1, 0), ("L", 0, -1), ("R", 0, 1), ("N", 0, 0)]


class Encoder:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.rows = len(grid)
        self.cols = len(grid[0])
        self.board = [["#"] * (self.cols + 2)]
        for row in grid:
            self.board.append(["#"] + list(row) + ["#"])
        self.board.append(["#"] * (self.cols + 2))
        self.cnf = CNF()

        self.floor = []
        self.boxes: dict[int, tuple[int, int]] = {}
        self.goals = []
        for x in range(1, self.rows + 1):
            for y in range(1, self.cols + 1):
                ch = self.board[x][y]
                if ch != "#":
                    self.floor.append((x, y))
                if ch in ("P", "+"):
                    self.start = (x, y)
                if ch in ("B", "*"):
                    self.boxes[len(self.boxes) + 1] = (x, y)
                if ch in ("G", "+", "*"):
                    self.goals.append((x, y))

    # every step has a 16 x 16 page of ids for the player, and one for each box
    def var_player(self, x: int, y: int, t: int) -> int:
        return t * 256 + x * 16 + y

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        return b * (self.T + 1) * 256 + t * 256 + x * 16 + y

    # row 0 is the border, so its ids are free for the moves
    def var_move(self, a: int, t: int) -> int:
        return t * 256 + a + 1

    def initial_state(self) -> None:
        for x, y in self.floor:
            if (x, y) == self.start:
                self.cnf.append([self.var_player(x, y, 0)])
            else:
                self.cnf.append([-self.var_player(x, y, 0)])

        for b in self.boxes:
            for x, y in self.floor:
                if (x, y) == self.boxes[b]:
                    self.cnf.append([self.var_box(b, x, y, 0)])
                else:
                    self.cnf.append([-self.var_box(b, x, y, 0)])

    def one_move(self, t: int) -> None:
        self.cnf.append([self.var_move(a, t) for a in range(5)])
        for a1 in range(5):
            for a2 in range(a1):
                self.cnf.append([-self.var_move(a1, t), -self.var_move(a2, t)])

    def player_rules(self, t: int) -> None:
        # effect of a move
        for x, y in self.floor:
            for a, (_, dx, dy) in enumerate(ACTIONS):
                cond = [-self.var_player(x, y, t), -self.var_move(a, t)]
                if self.board[x + dx][y + dy] == "#":
                    self.cnf.append(cond)
                else:
                    self.cnf.append(cond + [self.var_player(x + dx, y + dy, t + 1)])

        # the player must have come from the cell behind
        for x, y in self.floor:
            for a, (_, dx, dy) in enumerate(ACTIONS):
                came = [-self.var_player(x, y, t + 1), -self.var_move(a, t)]
                if self.board[x - dx][y - dy] != "#":
                    came.append(self.var_player(x - dx, y - dy, t))
                self.cnf.append(came)

    def box_rules(self, t: int) -> None:
        for b in self.boxes:
            for x, y in self.floor:
                here = self.var_box(b, x, y, t)
                entered = self.var_player(x, y, t + 1)

                # push
                for a, (_, dx, dy) in enumerate(ACTIONS[:4]):
                    nx, ny = x + dx, y + dy
                    if self.board[nx][ny] == "#":
                        self.cnf.append([-here, -entered, -self.var_move(a, t)])
                    else:
                        self.cnf.append([-here, -entered, -self.var_move(a, t), self.var_box(b, nx, ny, t + 1)])

                # no push, so the box stays
                self.cnf.append([-here, entered, self.var_box(b, x, y, t + 1)])

                # a box only appears on a cell when it was pushed there
                for a, (_, dx, dy) in enumerate(ACTIONS):
                    appears = [here, -self.var_box(b, x, y, t + 1), -self.var_move(a, t)]
                    if self.board[x - dx][y - dy] == "#":
                        self.cnf.append(appears)
                    else:
                        self.cnf.append(appears + [self.var_box(b, x - dx, y - dy, t)])
                        self.cnf.append(appears + [self.var_player(x - dx, y - dy, t + 1)])

    def no_overlap(self, t: int) -> None:
        for x, y in self.floor:
            things = [self.var_player(x, y, t)]
            for b in range(1, len(self.boxes) + 1):
                things.append(self.var_box(b, x, y, t))
            for i in range(len(things)):
                for j in range(i + 1, len(things)):
                    self.cnf.append([-things[i], -things[j]])

    def goal_state(self) -> None:
        for b in self.boxes:
            self.cnf.append([self.var_box(b, gx, gy, self.T) for gx, gy in self.goals])

    def encode(self) -> CNF:
        self.initial_state()
        for t in range(self.T):
            self.one_move(t)
            self.player_rules(t)
            self.box_rules(t)
            self.no_overlap(t + 1)
        self.goal_state()
        return self.cnf


def decode(model: list[int], enc: Encoder) -> list[str]:
    true = {lit for lit in model if lit > 0}
    answer = ""
    for t in range(enc.T):
        for a in range(4):
            if enc.var_move(a, t) in true:
                answer += ACTIONS[a][0]
    return list(answer)


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    enc = Encoder(grid, T)
    solver = Solver(name="glucose4")
    for clause in enc.encode().clauses:
        solver.add_clause(clause)
    if solver.solve():
        return decode(solver.get_model(), enc)
    return -1
