"""A dictionary filled on first use. Boxes are alike, and every possible walk or push is an action of its own."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from pysat.solvers import Minisat22

STEP = {"L": (0, -1), "R": (0, 1), "U": (-1, 0), "D": (1, 0)}


def find(grid: list[list[str]], symbols: str) -> list[tuple[int, int]]:
    return [(r, c) for r in range(len(grid)) for c in range(len(grid[r])) if grid[r][c] in symbols]


def shift(cell: tuple[int, int], d: str) -> tuple[int, int]:
    return (cell[0] + STEP[d][0], cell[1] + STEP[d][1])


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    ids: dict[tuple[Any, ...], int] = {}

    def lit(*key: object) -> int:
        if key not in ids:
            ids[key] = len(ids) + 1
        return ids[key]

    open_cells = find(grid, ".GBP*+")
    targets = find(grid, "G*+")
    crates = find(grid, "B*")
    start = find(grid, "P+")[0]
    clauses = []

    # time 0
    for cell in open_cells:
        clauses.append([lit("at", 0, cell) if cell == start else -lit("at", 0, cell)])
        clauses.append([lit("crate", 0, cell) if cell in crates else -lit("crate", 0, cell)])

    for t in range(T):
        arrive = defaultdict(list)
        leave = defaultdict(list)
        filled = defaultdict(list)
        emptied = defaultdict(list)

        for cell in open_cells:
            for d in STEP:
                one = shift(cell, d)
                two = shift(one, d)
                if one not in open_cells:
                    continue

                # walk: cell -> one
                walk = lit("walk", t, cell, d)
                clauses.append([-walk, lit("at", t, cell)])
                clauses.append([-walk, -lit("crate", t, one)])
                clauses.append([-walk, lit("at", t + 1, one)])
                clauses.append([-walk, -lit("at", t + 1, cell)])
                leave[cell].append(walk)
                arrive[one].append(walk)

                # push: cell -> one, and the crate goes one -> two
                if two in open_cells:
                    push = lit("push", t, cell, d)
                    clauses.append([-push, lit("at", t, cell)])
                    clauses.append([-push, lit("crate", t, one)])
                    clauses.append([-push, -lit("crate", t, two)])
                    clauses.append([-push, lit("at", t + 1, one)])
                    clauses.append([-push, -lit("at", t + 1, cell)])
                    clauses.append([-push, -lit("crate", t + 1, one)])
                    clauses.append([-push, lit("crate", t + 1, two)])
                    leave[cell].append(push)
                    arrive[one].append(push)
                    emptied[one].append(push)
                    filled[two].append(push)

        # only one action out of a cell
        for actions in leave.values():
            for i, a in enumerate(actions):
                for b in actions[i + 1 :]:
                    clauses.append([-a, -b])

        # frame axioms for the player
        for cell in open_cells:
            clauses.append([-lit("at", t, cell), lit("at", t + 1, cell)] + leave[cell])
            clauses.append([lit("at", t, cell), -lit("at", t + 1, cell)] + arrive[cell])

        # frame axioms for the crates
        for cell in open_cells:
            clauses.append([-lit("crate", t, cell), lit("crate", t + 1, cell)] + emptied[cell])
            clauses.append([lit("crate", t, cell), -lit("crate", t + 1, cell)] + filled[cell])

    # in the end no crate is off a target
    clauses += [[-lit("crate", T, cell)] for cell in open_cells if cell not in targets]

    sat = Minisat22(bootstrap_with=clauses)
    if not sat.solve():
        return -1

    names = {number: key for key, number in ids.items()}
    done = [names[v] for v in sat.get_model() if v in names and names[v][0] in ("walk", "push")]
    done.sort(key=lambda action: action[1])
    return [action[3] for action in done]
