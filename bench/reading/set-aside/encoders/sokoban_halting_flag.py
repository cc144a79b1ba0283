# Sokoban. There is no wait move: once "halt" is true it stays true and nothing moves any more.
from __future__ import annotations

from itertools import combinations

from pysat.solvers import Glucose3

STEPS = [("U", -1, 0), ("D", 1, 0), ("L", 0, -1), ("R", 0, 1)]

numbers: dict[tuple[object, ...], int] = {}


def num(*key: object) -> int:
    if key not in numbers:
        numbers[key] = len(numbers) + 1
    return numbers[key]


def add_border(grid: list[list[str]]) -> list[str]:
    edge = "#" * (len(grid[0]) + 2)
    return [edge] + ["#" + "".join(row) + "#" for row in grid] + [edge]


def build(level: list[str], T: int) -> list[list[int]]:
    everywhere = [(r, c) for r in range(len(level)) for c in range(len(level[0]))]
    inside = [(r, c) for r, c in everywhere if level[r][c] != "#"]
    f = []

    # the first frame is the level itself
    for r, c in inside:
        f.append([num("P", r, c, 0) if level[r][c] in "P+" else -num("P", r, c, 0)])
        f.append([num("B", r, c, 0) if level[r][c] in "B*" else -num("B", r, c, 0)])

    # walls are always empty
    for r, c in everywhere:
        if level[r][c] == "#":
            for t in range(T + 1):
                f.append([-num("P", r, c, t)])
                f.append([-num("B", r, c, t)])

    for t in range(T):
        # go one way, or halt
        options = [num("go", name, t) for name, _, _ in STEPS] + [num("halt", t)]
        f.append(options)
        for a, b in combinations(options, 2):
            f.append([-a, -b])

        # halting is for good
        if t > 0:
            f.append([-num("halt", t - 1), num("halt", t)])

        # a halted player keeps his place
        for r, c in inside:
            f.append([-num("halt", t), -num("P", r, c, t), num("P", r, c, t + 1)])
            f.append([-num("halt", t), num("P", r, c, t), -num("P", r, c, t + 1)])

        # otherwise he is shifted by one cell
        for name, dr, dc in STEPS:
            go = num("go", name, t)
            for r, c in inside:
                f.append([-go, -num("P", r, c, t), num("P", r + dr, c + dc, t + 1)])
                f.append([-go, -num("P", r, c, t + 1), num("P", r - dr, c - dc, t)])

        # walking into a box pushes it onto an empty cell
        for name, dr, dc in STEPS:
            for r, c in inside:
                hit = [-num("go", name, t), -num("P", r - dr, c - dc, t), -num("B", r, c, t)]
                f.append(hit + [num("B", r + dr, c + dc, t + 1)])
                f.append(hit + [-num("B", r + dr, c + dc, t)])

        # a box leaves its cell exactly when the player enters it
        for r, c in inside:
            f.append([-num("B", r, c, t + 1), -num("P", r, c, t + 1)])
            f.append([-num("B", r, c, t), num("B", r, c, t + 1), num("P", r, c, t + 1)])

        # a box that is new on a cell was pushed there
        for r, c in inside:
            old = [num("B", r, c, t), -num("B", r, c, t + 1)]
            f.append(old + [-num("halt", t)])
            for name, dr, dc in STEPS:
                f.append(old + [-num("go", name, t), num("B", r - dr, c - dc, t)])
                f.append(old + [-num("go", name, t), num("P", r - dr, c - dc, t + 1)])

    # in the end there are boxes on goals only
    for r, c in inside:
        if level[r][c] not in "G*+":
            f.append([-num("B", r, c, T)])

    return f


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    numbers.clear()
    sat = Glucose3()
    for clause in build(add_border(grid), T):
        sat.add_clause(clause)
    if not sat.solve():
        return -1

    chosen = {v for v in sat.get_model() if v > 0}
    plan = ""
    for step in range(T):
        if num("halt", step) in chosen:
            break
        plan += next(name for name, _, _ in STEPS if num("go", name, step) in chosen)
    return plan
