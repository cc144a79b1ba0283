"""One function with the numbers written out: 100000*kind + 200*t + square. Boxes are alike, with a branch a side."""

from __future__ import annotations

from pysat.solvers import Solver


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    h = len(grid)
    w = len(grid[0])
    flat = [ch for row in grid for ch in row]
    ok = [s for s in range(h * w) if flat[s] != "#"]
    clauses = []

    # player on square s at time t  ->  100000 + 200*t + s
    # box on square s at time t     ->  200000 + 200*t + s

    # the neighbours of each square, or -1 for a wall or the edge
    up, down, left, right = {}, {}, {}, {}
    for s in ok:
        up[s] = s - w if s - w in ok else -1
        down[s] = s + w if s + w in ok else -1
        left[s] = s - 1 if s % w != 0 and s - 1 in ok else -1
        right[s] = s + 1 if s % w != w - 1 and s + 1 in ok else -1

    # start
    for s in ok:
        if flat[s] in "P+":
            clauses.append([100000 + s])
        if flat[s] in "B*":
            clauses.append([200000 + s])
        else:
            clauses.append([-(200000 + s)])

    # only one player
    for t in range(T + 1):
        for s in ok:
            for s2 in ok:
                if s < s2:
                    clauses.append([-(100000 + 200 * t + s), -(100000 + 200 * t + s2)])

    # player goes to a neighbour or waits
    for t in range(T):
        for s in ok:
            c = [-(100000 + 200 * t + s), 100000 + 200 * (t + 1) + s]
            for n in (up[s], down[s], left[s], right[s]):
                if n != -1:
                    c.append(100000 + 200 * (t + 1) + n)
            clauses.append(c)

    # player not on a box
    for t in range(T + 1):
        for s in ok:
            clauses.append([-(100000 + 200 * t + s), -(200000 + 200 * t + s)])

    # boxes that are not touched stay
    for t in range(T):
        for s in ok:
            clauses.append([-(200000 + 200 * t + s), 200000 + 200 * (t + 1) + s, 100000 + 200 * (t + 1) + s])

    for t in range(T):
        for s in ok:
            # "there is a box on s and the player enters s", negated
            enter = [-(200000 + 200 * t + s), -(100000 + 200 * (t + 1) + s)]

            # push up
            if down[s] != -1:
                c = enter + [-(100000 + 200 * t + down[s])]
                if up[s] == -1:
                    clauses.append(c)
                else:
                    clauses.append(c + [200000 + 200 * (t + 1) + up[s]])
                    clauses.append(c + [-(200000 + 200 * t + up[s])])

            # push down
            if up[s] != -1:
                c = enter + [-(100000 + 200 * t + up[s])]
                if down[s] == -1:
                    clauses.append(c)
                else:
                    clauses.append(c + [200000 + 200 * (t + 1) + down[s]])
                    clauses.append(c + [-(200000 + 200 * t + down[s])])

            # push left
            if right[s] != -1:
                c = enter + [-(100000 + 200 * t + right[s])]
                if left[s] == -1:
                    clauses.append(c)
                else:
                    clauses.append(c + [200000 + 200 * (t + 1) + left[s]])
                    clauses.append(c + [-(200000 + 200 * t + left[s])])

            # push right
            if left[s] != -1:
                c = enter + [-(100000 + 200 * t + left[s])]
                if right[s] == -1:
                    clauses.append(c)
                else:
                    clauses.append(c + [200000 + 200 * (t + 1) + right[s]])
                    clauses.append(c + [-(200000 + 200 * t + right[s])])

    # end: boxes only on goals (extra boxes never help, so I don't need to forbid them)
    for s in ok:
        if flat[s] not in "G*+":
            clauses.append([-(200000 + 200 * T + s)])

    solver = Solver(name="m22", bootstrap_with=clauses)
    if not solver.solve():
        return -1

    where = {}
    for lit in solver.get_model():
        if 100000 <= lit < 200000:
            time, square = divmod(lit - 100000, 200)
            if square in ok:
                where[time] = square
    result = []
    for t in range(T):
        diff = where[t + 1] - where[t]
        if diff == w:
            result.append("D")
        elif diff == -w:
            result.append("U")
        elif diff == 1:
            result.append("R")
        elif diff == -1:
            result.append("L")
    return result
