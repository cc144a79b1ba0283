"""Numbers from a dictionary that is filled on first use. Boxes are told apart, and moves are read from the path."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations, count
from typing import Any

from pysat.solvers import Solver

HEADINGS = {(0, 1): "R", (1, 0): "D", (0, -1): "L", (-1, 0): "U"}


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    fresh = count(1)
    V: dict[tuple[Any, ...], int] = defaultdict(lambda: next(fresh))
    squares = [(x, y) for y in range(len(grid)) for x in range(len(grid[y])) if grid[y][x] != "#"]
    boxes = [f"box{n}" for n in range(sum(row.count("B") for row in grid))]
    things = ["me"] + boxes
    starts = [(x, y) for x, y in squares if grid[y][x] == "P"] + [(x, y) for x, y in squares if grid[y][x] == "B"]
    targets = [(x, y) for x, y in squares if grid[y][x] == "G"]

    rules = [[V[0, thing, x, y]] for thing, (x, y) in zip(things, starts)]

    for t in range(T + 1):
        for thing in things:
            anywhere = [V[t, thing, x, y] for x, y in squares]
            rules += [anywhere]
            rules += [[-a, -b] for a, b in combinations(anywhere, 2)]

        for one, other in combinations(things, 2):
            rules += [[-V[t, one, x, y], -V[t, other, x, y]] for x, y in squares]

    for t in range(1, T + 1):
        for x, y in squares:
            beside = [(x + dx, y + dy) for dy, dx in HEADINGS if (x + dx, y + dy) in squares]
            rules.append([-V[t - 1, "me", x, y]] + [V[t, "me", u, v] for u, v in beside + [(x, y)]])

            for box in boxes:
                rules.append([-V[t - 1, box, x, y], V[t, box, x, y]] + [V[t, box, u, v] for u, v in beside])
                for u, v in beside:
                    slid = [-V[t - 1, box, x, y], -V[t, box, u, v]]
                    if (2 * x - u, 2 * y - v) in squares:
                        rules.append(slid + [V[t, "me", x, y]])
                        rules.append(slid + [V[t - 1, "me", 2 * x - u, 2 * y - v]])
                    else:
                        rules.append(slid)

    for box in boxes:
        rules.append([V[T, box, x, y] for x, y in targets])

    with Solver(name="glucose4", bootstrap_with=rules) as sat:
        if not sat.solve():
            return -1
        positive = frozenset(n for n in sat.get_model() if n > 0)

    where = {}
    for (when, who, *square), number in V.items():
        if who == "me" and number in positive:
            where[when] = square
    offsets = [(where[t + 1][1] - where[t][1], where[t + 1][0] - where[t][0]) for t in range(T)]
    return [HEADINGS[offset] for offset in offsets if offset in HEADINGS]
