"""Sokoban as a planning problem: every walk and every push is an action with preconditions and effects.

Boxes are interchangeable. Variables get their numbers from a dictionary, the first time they are used.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from pysat.formula import CNF
from pysat.solvers import Solver

STEPS = [("U", -1, 0), ("D", 1, 0), ("L", 0, -1), ("R", 0, 1)]

var_ids: dict[tuple[Any, ...], int] = {}


def var(*key: object) -> int:
    if key not in var_ids:
        var_ids[key] = len(var_ids) + 1
    return var_ids[key]


def find(grid: Sequence[Sequence[str]], symbols: str) -> set[tuple[int, int]]:
    return {(r, c) for r in range(len(grid)) for c in range(len(grid[r])) if grid[r][c] in symbols}


def is_corner(cell: tuple[int, int], floor: set[tuple[int, int]]) -> bool:
    r, c = cell
    vertical = (r - 1, c) not in floor or (r + 1, c) not in floor
    horizontal = (r, c - 1) not in floor or (r, c + 1) not in floor
    return vertical and horizontal


def at_most_one(cnf: CNF, lits: list[int], tag: int) -> None:
    # sequential counter, because the pairwise version was too slow on big maps
    for i, lit in enumerate(lits):
        cnf.append([-lit, var("seen", tag, i)])
        if i > 0:
            cnf.append([-var("seen", tag, i - 1), var("seen", tag, i)])
            cnf.append([-var("seen", tag, i - 1), -lit])


def add_step(cnf: CNF, floor: set[tuple[int, int]], t: int) -> None:
    """Clauses that link time t to time t + 1."""
    actions = []
    adds = defaultdict(list)
    deletes = defaultdict(list)

    # walking: the next cell has no box
    for r, c in sorted(floor):
        for letter, dr, dc in STEPS:
            to = (r + dr, c + dc)
            if to in floor:
                walk = var("walk", (r, c), letter, t)
                actions.append(walk)
                cnf.append([-walk, var("man", (r, c), t)])
                cnf.append([-walk, -var("box", to, t)])
                cnf.append([-walk, var("man", to, t + 1)])
                cnf.append([-walk, -var("man", (r, c), t + 1)])
                adds["man", to].append(walk)
                deletes["man", (r, c)].append(walk)

    # pushing: the next cell has a box, and the one after it is empty
    for r, c in sorted(floor):
        for letter, dr, dc in STEPS:
            to = (r + dr, c + dc)
            far = (r + 2 * dr, c + 2 * dc)
            if to in floor and far in floor:
                push = var("push", (r, c), letter, t)
                actions.append(push)
                needs = [var("man", (r, c), t), var("box", to, t), -var("box", far, t)]
                gives = [var("man", to, t + 1), -var("man", (r, c), t + 1)]
                gives += [var("box", far, t + 1), -var("box", to, t + 1)]
                for lit in needs + gives:
                    cnf.append([-push, lit])
                adds["man", to].append(push)
                adds["box", far].append(push)
                deletes["man", (r, c)].append(push)
                deletes["box", to].append(push)

    # one action at most (no action means waiting)
    at_most_one(cnf, actions, t)

    # frame axioms: every change is explained by an action
    for thing in ("man", "box"):
        for cell in sorted(floor):
            old, new = var(thing, cell, t), var(thing, cell, t + 1)
            cnf.append([old, -new] + adds[thing, cell])
            cnf.append([-old, new] + deletes[thing, cell])


def solve_sokoban(grid: Sequence[Sequence[str]], T: int) -> list[str] | int:
    var_ids.clear()
    floor = find(grid, ".GBP*+")
    start = find(grid, "P+")
    boxes = find(grid, "B*")
    goals = find(grid, "G*+")
    cnf = CNF()

    # initial state, in full
    for cell in sorted(floor):
        cnf.append([var("man", cell, 0) if cell in start else -var("man", cell, 0)])
        cnf.append([var("box", cell, 0) if cell in boxes else -var("box", cell, 0)])

    for t in range(T):
        add_step(cnf, floor, t)

    # optimisation: a box in a corner can never get out again
    for cell in sorted(floor):
        if is_corner(cell, floor) and cell not in goals:
            for t in range(T):
                cnf.append([-var("box", cell, t)])

    # at the end no box is off a goal
    for cell in sorted(floor - goals):
        cnf.append([-var("box", cell, T)])

    with Solver(name="cadical153", bootstrap_with=cnf.clauses) as solver:
        if not solver.solve():
            return -1
        model = solver.get_model()

    names = {number: key for key, number in var_ids.items()}
    chosen = [names[lit] for lit in model if lit in names]
    taken = [key for key in chosen if key[0] in ("walk", "push")]
    taken.sort(key=lambda key: key[3])
    return [key[2] for key in taken]
