"""A function numbers the player, a box is the same number plus SHIFT, and the moves follow. Boxes are alike."""

from __future__ import annotations

import itertools

from pysat.formula import CNF
from pysat.solvers import Solver

letters = "LRUD"
drow = [0, 0, -1, 1]
dcol = [-1, 1, 0, 0]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    nRows, nCols = len(grid), len(grid[0])

    def at(r: int, c: int, time: int) -> int:
        return (r * nCols + c) * (T + 1) + time + 1

    def blocked(r: int, c: int) -> bool:
        return not (0 <= r < nRows and 0 <= c < nCols) or grid[r][c] == "#"

    SHIFT = nRows * nCols * (T + 1)  # box variable = at(...) + SHIFT
    MOVE = 2 * SHIFT + 1  # move variable = MOVE + 4 * time + d
    squares = [(r, c) for r in range(nRows) for c in range(nCols) if not blocked(r, c)]
    f = CNF()

    # (a) initial position
    for r, c in squares:
        f.append([at(r, c, 0)] if grid[r][c] in "P+" else [-at(r, c, 0)])
        f.append([at(r, c, 0) + SHIFT] if grid[r][c] in "B*" else [-(at(r, c, 0) + SHIFT)])

    # (b) final position
    for r, c in squares:
        if grid[r][c] not in "G*+":
            f.append([-(at(r, c, T) + SHIFT)])

    # (c) optimisation: a box in a corner is stuck, so keep boxes out of the corners that are no goals
    for r, c in squares:
        corner = (blocked(r - 1, c) or blocked(r + 1, c)) and (blocked(r, c - 1) or blocked(r, c + 1))
        if corner and grid[r][c] in ".PB":
            for time in range(T):
                f.append([-(at(r, c, time) + SHIFT)])

    for time in range(T):
        # (d) never two moves together
        for d1, d2 in itertools.combinations(range(4), 2):
            f.append([-(MOVE + 4 * time + d1), -(MOVE + 4 * time + d2)])

        # (e) no move => the player is where he was
        anyMove = [MOVE + 4 * time + d for d in range(4)]
        for r, c in squares:
            f.append(anyMove + [-at(r, c, time), at(r, c, time + 1)])

        # (f) one position only
        for a, b in itertools.combinations([at(r, c, time + 1) for r, c in squares], 2):
            f.append([-a, -b])

        for r, c in squares:
            for d in range(4):
                r1, c1 = r + drow[d], c + dcol[d]
                r2, c2 = r + 2 * drow[d], c + 2 * dcol[d]
                notThis = [-at(r, c, time), -(MOVE + 4 * time + d)]

                # (g) no walking into walls
                if blocked(r1, c1):
                    f.append(notThis)
                    continue

                # (h) the move takes the player along, and leaves no box under him
                f.append(notThis + [at(r1, c1, time + 1)])
                f.append(notThis + [-(at(r1, c1, time + 1) + SHIFT)])

                # (i) pushing
                noBox = -(at(r1, c1, time) + SHIFT)
                if blocked(r2, c2):
                    f.append(notThis + [noBox])
                else:
                    f.append(notThis + [noBox, -(at(r2, c2, time) + SHIFT)])
                    f.append(notThis + [noBox, at(r2, c2, time + 1) + SHIFT])

        # (j) boxes do not disappear
        for r, c in squares:
            f.append([-(at(r, c, time) + SHIFT), at(r, c, time + 1) + SHIFT, at(r, c, time + 1)])

        # (k) a box only appears when the player was two squares away
        for r, c in squares:
            reasons = []
            for d in range(4):
                if not blocked(r - 2 * drow[d], c - 2 * dcol[d]):
                    reasons.append(at(r - 2 * drow[d], c - 2 * dcol[d], time))
            f.append([at(r, c, time) + SHIFT, -(at(r, c, time + 1) + SHIFT)] + reasons)

    s = Solver(name="cadical153")
    s.append_formula(f.clauses)
    if not s.solve():
        return -1
    taken = sorted(v for v in s.get_model() if v >= MOVE)
    return [letters[(v - MOVE) % 4] for v in taken]
