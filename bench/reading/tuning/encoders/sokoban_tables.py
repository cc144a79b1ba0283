"""Dictionaries that another module fills, and rules that are generators. Boxes are alike."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, combinations

from level_tables import STEPS, Level, shifted
from pysat.solvers import Solver


def start(level: Level) -> Iterator[list[int]]:
    for cell in level.floor:
        yield [level.man[0][cell] if cell == level.start else -level.man[0][cell]]
        yield [level.crate[0][cell] if cell in level.crates else -level.crate[0][cell]]


def walking(level: Level, t: int) -> Iterator[list[int]]:
    now, then = level.man[t], level.man[t + 1]
    yield list(then.values())
    yield from ([-a, -b] for a, b in combinations(then.values(), 2))

    for cell in level.floor:
        came_from = [now[other] for other in level.around(cell)]
        yield [-then[cell], now[cell], *came_from]

    for cell in level.floor:
        yield [-then[cell], -level.crate[t + 1][cell]]


def pushing(level: Level, t: int) -> Iterator[list[int]]:
    man, crate = level.man, level.crate
    for cell in level.floor:
        yield [-crate[t][cell], man[t + 1][cell], crate[t + 1][cell]]

        for step in STEPS.values():
            back, front = shifted(cell, step, -1), shifted(cell, step, 1)
            if back not in level.floor:
                continue
            push = [-man[t][back], -man[t + 1][cell], -crate[t][cell]]
            if front not in level.floor:
                yield push
            else:
                yield [*push, -crate[t][front]]
                yield [*push, crate[t + 1][front]]

        appears = [crate[t][cell], -crate[t + 1][cell]]
        lanes = [(shifted(cell, step, 1), shifted(cell, step, 2)) for step in STEPS.values()]
        lanes = [(near, far) for near, far in lanes if near in level.floor and far in level.floor]
        yield appears + [man[t + 1][near] for near, _ in lanes]
        for near, far in lanes:
            yield appears + [-man[t + 1][near], crate[t][near]]
            yield appears + [-man[t + 1][near], man[t][far]]


def finish(level: Level, T: int) -> list[list[int]]:
    return [[-level.crate[T][cell]] for cell in level.floor if cell not in level.goals]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    level = Level(grid, T)
    solver = Solver(name="cadical153")
    for clause in chain(start(level), finish(level, T)):
        solver.add_clause(clause)
    for t in range(T):
        for clause in chain(walking(level, t), pushing(level, t)):
            solver.add_clause(clause)
    if not solver.solve():
        return -1
    value = {abs(literal): literal > 0 for literal in solver.get_model()}
    trail = [cell for t in range(T + 1) for cell in level.floor if value.get(level.man[t][cell])]
    return [name for a, b in zip(trail, trail[1:]) for name, step in STEPS.items() if shifted(a, step, 1) == b]
