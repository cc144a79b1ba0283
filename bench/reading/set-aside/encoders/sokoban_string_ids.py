"""Boxes all look alike here, and the moves are read off the player's trail."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple, Union

from pysat.formula import IDPool
from pysat.solvers import Solver

Square = tuple[int, int]
Clauses = Iterator[list[int]]

STEP_NAMES = {(-1, 0): "U", (0, 1): "R", (1, 0): "D", (0, -1): "L"}

vpool = IDPool()


class Level(NamedTuple):
    ground: list[Square]
    start: Square
    boxes: list[Square]
    goals: list[Square]


def parse(grid: list[list[str]]) -> Level:
    tiles = {(r, c): tile for r, row in enumerate(grid) for c, tile in enumerate(row)}
    return Level(
        ground=[sq for sq in tiles if tiles[sq] != "#"],
        start=next(sq for sq in tiles if tiles[sq] in "P+"),
        boxes=[sq for sq in tiles if tiles[sq] in "B*"],
        goals=[sq for sq in tiles if tiles[sq] in "G*+"],
    )


def keeper(sq: Square, t: int) -> int:
    return int(vpool.id(f"K{sq[0]},{sq[1]}@{t}"))


def box(sq: Square, t: int) -> int:
    return int(vpool.id(f"B{sq[0]},{sq[1]}@{t}"))


def neighbours(level: Level, sq: Square) -> list[Square]:
    close = [(sq[0] + dr, sq[1] + dc) for dr, dc in STEP_NAMES]
    return [other for other in close if other in level.ground]


def opening(level: Level) -> Clauses:
    yield [keeper(level.start, 0)]
    for sq in level.ground:
        yield [box(sq, 0) if sq in level.boxes else -box(sq, 0)]


def single_keeper(level: Level, t: int) -> Clauses:
    for a, b in combinations([keeper(sq, t) for sq in level.ground], 2):
        yield [-a, -b]


def walk(level: Level, t: int) -> Clauses:
    for sq in level.ground:
        onward = [keeper(other, t + 1) for other in neighbours(level, sq)]
        yield [-keeper(sq, t), keeper(sq, t + 1), *onward]


def push(level: Level, t: int) -> Clauses:
    for sq in level.ground:
        for mid in neighbours(level, sq):
            far = (2 * mid[0] - sq[0], 2 * mid[1] - sq[1])
            unless = [-keeper(sq, t), -keeper(mid, t + 1), -box(mid, t)]
            if far not in level.ground:
                yield unless
                continue
            yield [*unless, -box(far, t)]
            yield [*unless, box(far, t + 1)]
            yield [*unless, -box(mid, t + 1)]


def boxes_remain(level: Level, t: int) -> Clauses:
    for sq in level.ground:
        yield [-box(sq, t), box(sq, t + 1), keeper(sq, t + 1)]


def no_new_boxes(level: Level, t: int) -> Clauses:
    for sq in level.ground:
        arrives = [box(sq, t), -box(sq, t + 1)]
        yield arrives + [keeper(mid, t + 1) for mid in neighbours(level, sq)]
        for mid in neighbours(level, sq):
            origin = (2 * mid[0] - sq[0], 2 * mid[1] - sq[1])
            yield [*arrives, -keeper(mid, t + 1), box(mid, t)]
            yield [*arrives, -keeper(mid, t + 1)] + ([keeper(origin, t)] if origin in level.ground else [])


def ending(level: Level, T: int) -> Clauses:
    yield from ([-box(sq, T)] for sq in level.ground if sq not in level.goals)


def solve_sokoban(grid: list[list[str]], T: int) -> Union[list[str], int]:
    level = parse(grid)
    clauses = [*opening(level), *ending(level, T)]
    for t in range(T + 1):
        clauses.extend(single_keeper(level, t))
    for t in range(T):
        for rule in (walk, push, boxes_remain, no_new_boxes):
            clauses.extend(rule(level, t))

    with Solver(bootstrap_with=clauses) as solver:
        if not solver.solve():
            return -1
        model = set(solver.get_model())

    moves = []
    last = level.start
    for t in range(1, T + 1):
        now = next(sq for sq in level.ground if keeper(sq, t) in model)
        if now != last:
            moves.append(STEP_NAMES[now[0] - last[0], now[1] - last[1]])
        last = now
    return moves
