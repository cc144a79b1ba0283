"""Sokoban with position variables only. The moves are read off the player's route."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from pysat.formula import IDPool
from pysat.solvers import Minisat22

Pos = tuple[int, int]  # (x, y): x to the right, y downwards
Clauses = Iterator[list[int]]

LETTER = {(0, -1): "U", (0, 1): "D", (-1, 0): "L", (1, 0): "R"}


def find(grid: list[list[str]], symbols: str) -> list[Pos]:
    return [(x, y) for y, line in enumerate(grid) for x, ch in enumerate(line) if ch in symbols]


def around(pos: Pos, ground: list[Pos]) -> list[Pos]:
    x, y = pos
    return [(x + dx, y + dy) for dx, dy in LETTER if (x + dx, y + dy) in ground]


def single(reg: IDPool, who: str, t: int, ground: list[Pos]) -> Clauses:
    """At most one cell: a cell switches on its column and its row, and only one of each may be on."""
    for x, y in ground:
        yield [-reg.id((who, x, y, t)), reg.id((who + "-col", x, t))]
        yield [-reg.id((who, x, y, t)), reg.id((who + "-row", y, t))]
    for a, b in combinations(sorted({x for x, _ in ground}), 2):
        yield [-reg.id((who + "-col", a, t)), -reg.id((who + "-col", b, t))]
    for a, b in combinations(sorted({y for _, y in ground}), 2):
        yield [-reg.id((who + "-row", a, t)), -reg.id((who + "-row", b, t))]


def rules(reg: IDPool, grid: list[list[str]], T: int) -> Clauses:
    ground = find(grid, ".PBG*+")
    starts = {f"box{i}": pos for i, pos in enumerate(find(grid, "B*"))}
    boxes = list(starts)
    starts["man"] = find(grid, "P+")[0]

    # Where everything starts.
    for who, pos in starts.items():
        yield [reg.id((who, *pos, 0))]

    # Nothing is in two places.
    for who in starts:
        for t in range(T + 1):
            yield from single(reg, who, t, ground)

    # No two things are in one place.
    for one, two in combinations(starts, 2):
        for t in range(T + 1):
            for pos in ground:
                yield [-reg.id((one, *pos, t)), -reg.id((two, *pos, t))]

    # The man stays, or goes next door.
    for pos in ground:
        reach = around(pos, ground) + [pos]
        for t in range(T):
            yield [-reg.id(("man", *pos, t))] + [reg.id(("man", *to, t + 1)) for to in reach]

    # So does a box, but it needs room for the man on the other side.
    for x, y in ground:
        exits = [(u, v) for u, v in around((x, y), ground) if (2 * x - u, 2 * y - v) in ground]
        for box in boxes:
            for t in range(T):
                yield [-reg.id((box, x, y, t))] + [reg.id((box, *to, t + 1)) for to in [(x, y), *exits]]

    # If a box moves, the man was behind it and takes its place.
    for x, y in ground:
        for u, v in around((x, y), ground):
            behind = (2 * x - u, 2 * y - v)
            if behind not in ground:
                continue
            for box in boxes:
                for t in range(T):
                    moved = [-reg.id((box, x, y, t)), -reg.id((box, u, v, t + 1))]
                    yield moved + [reg.id(("man", *behind, t))]
                    yield moved + [reg.id(("man", x, y, t + 1))]

    # Every box ends on some goal.
    for box in boxes:
        yield [reg.id((box, *goal, T)) for goal in find(grid, "G*+")]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    reg = IDPool()
    with Minisat22(bootstrap_with=list(rules(reg, grid, T))) as solver:
        if not solver.solve():
            return -1
        facts = [reg.obj(lit) for lit in solver.get_model() if lit > 0]

    route = sorted((fact[3], fact[1], fact[2]) for fact in facts if fact and fact[0] == "man")
    shifts = [(route[i][1] - route[i - 1][1], route[i][2] - route[i - 1][2]) for i in range(1, len(route))]
    return [LETTER[shift] for shift in shifts if shift in LETTER]
