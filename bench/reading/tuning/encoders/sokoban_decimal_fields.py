"""Powers of ten in every clause: time, object, row and column. Each direction is written out by itself."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    n = len(grid)
    m = len(grid[0])
    f = CNF()

    # 100000*t + 10000*object + 100*i + j. Object 0 is the player. Rows 0 and n+1, columns 0 and m+1 are outside.
    inside = [100 * i + j for i in range(1, n + 1) for j in range(1, m + 1)]
    outside = [100 * i + j for i in range(n + 2) for j in range(m + 2) if (i in (0, n + 1)) != (j in (0, m + 1))]
    what = {100 * (i + 1) + j + 1: grid[i][j] for i in range(n) for j in range(m)}
    goals = [s for s in inside if what[s] in "G*+"]
    starts = [s for s in inside if what[s] in "P+"] + [s for s in inside if what[s] in "B*"]
    k = len(starts)

    # time 0
    for o in range(k):
        for s in inside + outside:
            f.append([10000 * o + s if s == starts[o] else -(10000 * o + s)])

    # walls
    solid = outside + [s for s in inside if what[s] not in ".GBP*+"]
    for t in range(1, T + 1):
        for o in range(k):
            for s in solid:
                f.append([-(100000 * t + 10000 * o + s)])

    # one place each
    for t in range(1, T + 1):
        for o in range(k):
            for s in inside:
                for z in inside:
                    if s < z:
                        f.append([-(100000 * t + 10000 * o + s), -(100000 * t + 10000 * o + z)])

    # collisions
    for t in range(1, T + 1):
        for o in range(k):
            for q in range(o + 1, k):
                for s in inside:
                    f.append([-(100000 * t + 10000 * o + s), -(100000 * t + 10000 * q + s)])

    # walking
    for t in range(T):
        for s in inside:
            f.append([-(100000 * t + s)] + [100000 * (t + 1) + s + e for e in (0, -100, 100, -1, 1)])

    # a box stays if the player does not come
    for t in range(T):
        for o in range(1, k):
            for s in inside:
                f.append([-(100000 * t + 10000 * o + s), 100000 * (t + 1) + s, 100000 * (t + 1) + 10000 * o + s])

    for t in range(T):
        for o in range(1, k):
            for s in inside:
                hit = [-(100000 * t + 10000 * o + s), -(100000 * (t + 1) + s)]

                # push up
                f.append(hit + [-(100000 * t + s + 100), 100000 * (t + 1) + 10000 * o + s - 100])

                # push down
                f.append(hit + [-(100000 * t + s - 100), 100000 * (t + 1) + 10000 * o + s + 100])

                # push left
                f.append(hit + [-(100000 * t + s + 1), 100000 * (t + 1) + 10000 * o + s - 1])

                # push right
                f.append(hit + [-(100000 * t + s - 1), 100000 * (t + 1) + 10000 * o + s + 1])

    # the end
    for o in range(1, k):
        f.append([100000 * T + 10000 * o + s for s in goals])

    solver = Solver(name="glucose4", bootstrap_with=f.clauses)
    if not solver.solve():
        return -1

    where = {}
    for v in solver.get_model():
        if v > 0 and v // 10000 % 10 == 0 and v % 10000 in what:
            where[v // 100000] = v % 10000
    answer = []
    for t in range(T):
        change = where.get(t + 1, 0) - where.get(t, 0)
        if change in (-100, 100):
            answer.append("U" if change < 0 else "D")
        elif change in (-1, 1):
            answer.append("L" if change < 0 else "R")
    return answer
