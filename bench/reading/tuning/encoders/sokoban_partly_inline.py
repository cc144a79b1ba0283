"""
Each time step is a frame of variables:

    [ player cells | cells of box 0 | cells of box 1 | ... ]

Cells are numbered row by row. The helper variables of CardEnc come after the last frame.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from pysat.card import CardEnc, EncType
from pysat.formula import CNF
from pysat.solvers import Minisat22


class Level:
    def __init__(self, grid: Sequence[Sequence[str]]) -> None:
        self.height = len(grid)
        self.width = len(grid[0])
        self.size = self.height * self.width
        text = "".join("".join(row) for row in grid)
        self.open = [p for p, ch in enumerate(text) if ch != "#"]
        self.crates = [p for p, ch in enumerate(text) if ch in "B*"]
        self.targets = [p for p, ch in enumerate(text) if ch in "G*+"]
        self.start = next(p for p, ch in enumerate(text) if ch in "P+")
        self.frame = self.size * (len(self.crates) + 1)

    def neighbour(self, p: int, direction: str) -> int | None:
        """The cell next to p, or None if that is a wall or is off the map."""
        row, col = divmod(p, self.width)
        if direction == "U" and row > 0:
            q = p - self.width
        elif direction == "D" and row < self.height - 1:
            q = p + self.width
        elif direction == "L" and col > 0:
            q = p - 1
        elif direction == "R" and col < self.width - 1:
            q = p + 1
        else:
            return None
        return q if q in self.open else None

    def player(self, t: int, p: int) -> int:
        return t * self.frame + p + 1


def exactly_one(cnf: CNF, lits: list[int]) -> None:
    cnf.append(lits)
    cnf.extend(CardEnc.atmost(lits, bound=1, top_id=cnf.nv, encoding=EncType.seqcounter).clauses)


def build(level: Level, T: int) -> CNF:
    size, frame = level.size, level.frame
    count = len(level.crates)
    cnf = CNF()
    cnf.nv = (T + 1) * frame

    # Where everything starts
    cnf.append([level.player(0, level.start)])
    for k, p in enumerate(level.crates):
        cnf.append([(k + 1) * size + p + 1])

    # One place for the player
    for t in range(T + 1):
        exactly_one(cnf, [level.player(t, p) for p in level.open])

    # One place for each box
    for t in range(T + 1):
        for k in range(count):
            exactly_one(cnf, [t * frame + (k + 1) * size + p + 1 for p in level.open])

    # At most one thing in a cell
    for t in range(T + 1):
        for p in level.open:
            things = [level.player(t, p)] + [t * frame + (k + 1) * size + p + 1 for k in range(count)]
            for a, b in combinations(things, 2):
                cnf.append([-a, -b])

    # The player moves by one cell at most
    for p in level.open:
        around: list[Any] = [level.neighbour(p, d) for d in "UDLR"]
        around = [q for q in around if q is not None]
        for t in range(T):
            cnf.append([-level.player(t, p), level.player(t + 1, p)] + [level.player(t + 1, q) for q in around])

    # Stepping on a box sends it one cell further
    for p in level.open:
        for d in "UDLR":
            q = level.neighbour(p, d)
            if q is None:
                continue
            r = level.neighbour(q, d)
            for t in range(T):
                for k in range(count):
                    base = t * frame + (k + 1) * size + 1
                    clause = [-level.player(t, p), -level.player(t + 1, q), -(base + q)]
                    if r is not None:
                        clause.append(base + frame + r)
                    cnf.append(clause)

    # Otherwise the box stays
    for t in range(T):
        for k in range(count):
            for p in level.open:
                here = t * frame + (k + 1) * size + p + 1
                cnf.append([-here, level.player(t + 1, p), here + frame])

    # Every box ends on a target
    for k in range(count):
        cnf.append([T * frame + (k + 1) * size + p + 1 for p in level.targets])

    return cnf


def read_plan(level: Level, T: int, model: list[int]) -> list[str]:
    where = {}
    for lit in model:
        if 0 < lit <= (T + 1) * level.frame:
            t, p = divmod(lit - 1, level.frame)
            if p in level.open:
                where[t] = p

    plan = []
    for t in range(T):
        plan += [d for d in "UDLR" if level.neighbour(where[t], d) == where[t + 1]]
    return plan


def solve_sokoban(grid: Sequence[Sequence[str]], T: int) -> list[str] | int:
    level = Level(grid)
    with Minisat22(bootstrap_with=build(level, T).clauses) as sat:
        if sat.solve():
            return read_plan(level, T, sat.get_model())
    return -1
