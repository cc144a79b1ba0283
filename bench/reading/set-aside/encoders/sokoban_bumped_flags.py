"""Assignment 1, question 2.

Each box has its own variables, and one extra flag per step that says whether the player bumped into it.
"""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

STEPS = [(-1, 0), (1, 0), (0, -1), (0, 1)]


class Level:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.grid = grid
        self.T = T
        self.h = len(grid)
        self.w = len(grid[0])
        self.cells = [(i, j) for i in range(self.h) for j in range(self.w) if self.is_open(i, j)]
        self.box_starts = [(i, j) for i, j in self.cells if grid[i][j] in ("B", "*")]
        self.area = self.h * self.w
        # one time step holds the player's layer and then a layer for each box
        self.frame = self.area * (1 + len(self.box_starts))

    def is_open(self, i: int, j: int) -> bool:
        return 0 <= i < self.h and 0 <= j < self.w and self.grid[i][j] != "#"

    def player(self, i: int, j: int, t: int) -> int:
        return 1 + t * self.frame + i * self.w + j

    def box(self, i: int, j: int, t: int, k: int) -> int:
        return self.player(i, j, t) + (k + 1) * self.area


def add_exactly_one(cnf: CNF, lits: list[int]) -> None:
    cnf.append(lits)
    for a in range(len(lits)):
        for b in range(a):
            cnf.append([-lits[a], -lits[b]])


def add_positions(cnf: CNF, lv: Level) -> None:
    # where everything starts
    for i, j in lv.cells:
        if lv.grid[i][j] in ("P", "+"):
            cnf.append([1 + i * lv.w + j])
    for k, (i, j) in enumerate(lv.box_starts):
        cnf.append([1 + (k + 1) * lv.area + i * lv.w + j])

    # everything is in exactly one place
    for t in range(lv.T + 1):
        add_exactly_one(cnf, [lv.player(i, j, t) for i, j in lv.cells])
        for k in range(len(lv.box_starts)):
            add_exactly_one(cnf, [lv.box(i, j, t, k) for i, j in lv.cells])

    # a cell holds one thing at most
    for t in range(lv.T + 1):
        for i, j in lv.cells:
            things = [lv.player(i, j, t) + n * lv.area for n in range(len(lv.box_starts) + 1)]
            cnf.extend([[-a, -b] for a in things for b in things if a < b])


def add_walking(cnf: CNF, lv: Level) -> None:
    for t in range(lv.T):
        for i, j in lv.cells:
            now = lv.player(i, j, t)
            nxt = [now + lv.frame + di * lv.w + dj for di, dj in STEPS if lv.is_open(i + di, j + dj)]
            cnf.append([-now, now + lv.frame, *nxt])


def add_box_motion(cnf: CNF, lv: Level, k: int, t: int) -> None:
    bumped = cnf.nv + 1

    # not bumped: the box keeps its cell
    for i, j in lv.cells:
        here = lv.box(i, j, t, k)
        cnf.append([bumped, -here, here + lv.frame])

    # bumped: the player takes the box's cell
    for i, j in lv.cells:
        cnf.append([-bumped, -lv.box(i, j, t, k), lv.player(i, j, t + 1)])

    # bumped: the box goes away from where the player was
    for i, j in lv.cells:
        for di, dj in STEPS:
            if lv.is_open(i - di, j - dj):
                shoved = [-bumped, -lv.box(i, j, t, k), -lv.player(i - di, j - dj, t)]
                if lv.is_open(i + di, j + dj):
                    cnf.append([*shoved, lv.box(i + di, j + dj, t + 1, k)])
                else:
                    cnf.append(shoved)


def add_goal(cnf: CNF, lv: Level) -> None:
    goals = [(i, j) for i, j in lv.cells if lv.grid[i][j] in ("G", "*", "+")]
    for k in range(len(lv.box_starts)):
        cnf.append([lv.box(i, j, lv.T, k) for i, j in goals])


def read_moves(model: list[int], lv: Level) -> list[str]:
    trail = []
    for t in range(lv.T + 1):
        trail += [(i, j) for i, j in lv.cells if model[t * lv.frame + i * lv.w + j] > 0]
    moves = []
    for (i1, j1), (i2, j2) in zip(trail, trail[1:]):
        if i2 != i1:
            moves.append("U" if i2 < i1 else "D")
        elif j2 != j1:
            moves.append("L" if j2 < j1 else "R")
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    lv = Level(grid, T)
    cnf = CNF()
    add_positions(cnf, lv)
    add_walking(cnf, lv)
    for t in range(T):
        for k in range(len(lv.box_starts)):
            add_box_motion(cnf, lv, k, t)
    add_goal(cnf, lv)
    with Solver(name="glucose4", bootstrap_with=cnf.clauses) as solver:
        return read_moves(solver.get_model(), lv) if solver.solve() else -1
