"""A function for the player, counted from 1, and arithmetic for boxes and moves. Boxes are told apart."""

from __future__ import annotations

import itertools

from pysat.formula import CNF
from pysat.solvers import Minisat22

NAMES = "UDLRW"
DELTAS = [(-1, 0), (1, 0), (0, -1), (0, 1), (0, 0)]


def at_most_one(literals: list[int]) -> list[list[int]]:
    return [[-a, -b] for a, b in itertools.combinations(literals, 2)]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    height, width = len(grid), len(grid[0])
    symbols = {(r + 1, c + 1): grid[r][c] for r in range(height) for c in range(width) if grid[r][c] != "#"}
    crates = [cell for cell in symbols if symbols[cell] == "B"]
    layer = (T + 1) * height * width
    first_move = layer * (len(crates) + 1) + 1

    def pos(time: int, col: int, row: int) -> int:
        index = time * height * width + (row - 1) * width + col
        return index

    formula = CNF()
    for (r, c), symbol in symbols.items():
        if symbol == "P":
            formula.append([pos(0, c, r)])
    for k, (r, c) in enumerate(crates, 1):
        formula.append([k * layer + pos(0, c, r)])

    for time in range(T + 1):
        for k in range(len(crates) + 1):
            formula.extend(at_most_one([k * layer + pos(time, c, r) for r, c in symbols]))

        for r, c in symbols:
            formula.extend(at_most_one([k * layer + pos(time, c, r) for k in range(len(crates) + 1)]))

    for time in range(T):
        options = [first_move + 5 * time + d for d in range(5)]
        formula.append(options)
        formula.extend(at_most_one(options))

        for (r, c), (d, (dr, dc)) in itertools.product(symbols, enumerate(DELTAS)):
            move = first_move + 5 * time + d
            if (r + dr, c + dc) in symbols:
                formula.append([-pos(time, c, r), -move, pos(time + 1, c + dc, r + dr)])
            else:
                formula.append([-pos(time, c, r), -move])

            for k in range(1, len(crates) + 1):
                crate = k * layer + pos(time, c, r)
                stays = k * layer + pos(time + 1, c, r)
                if d == 4 or (r - dr, c - dc) not in symbols:
                    formula.append([-crate, -move, stays])
                    continue
                behind = pos(time, c - dc, r - dr)
                formula.append([-crate, -move, behind, stays])
                if (r + dr, c + dc) in symbols:
                    formula.append([-crate, -move, -behind, k * layer + pos(time + 1, c + dc, r + dr)])
                else:
                    formula.append([-crate, -move, -behind])

    for k in range(1, len(crates) + 1):
        formula.append([k * layer + pos(T, c, r) for r, c in symbols if symbols[r, c] == "G"])

    with Minisat22(bootstrap_with=formula.clauses) as solver:
        if not solver.solve():
            return -1
        chosen = [v - first_move for v in solver.get_model() if v >= first_move]
    letters = [NAMES[v % 5] for v in sorted(chosen)]
    return [letter for letter in letters if letter != "W"]
