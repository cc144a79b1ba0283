"""One long function, with the numbers worked out in each clause. Boxes are alike, and moves have no variables."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    h = len(grid)
    w = len(grid[0])
    flat = [ch for row in grid for ch in row]
    S = h * w
    # player on cell k at time t: 1 + t * S + k
    # box on cell k at time t:    B + t * S + k
    B = 1 + (T + 1) * S
    f = CNF()

    # adj[k][d] is the cell next to k (up, down, left, right), or -1
    adj = []
    for k in range(S):
        up = k - w if k >= w else -1
        down = k + w if k + w < S else -1
        left = k - 1 if k % w > 0 else -1
        right = k + 1 if k % w < w - 1 else -1
        adj.append([n if n != -1 and flat[n] != "#" else -1 for n in (up, down, left, right)])

    # start
    for k in range(S):
        if flat[k] == "P" or flat[k] == "+":
            f.append([1 + k])
        if flat[k] == "B" or flat[k] == "*":
            f.append([B + k])
        else:
            f.append([-(B + k)])

    # walls
    for t in range(T + 1):
        for k in range(S):
            if flat[k] == "#":
                f.append([-(1 + t * S + k)])
                f.append([-(B + t * S + k)])

    # exactly one player
    for t in range(T + 1):
        f.append([1 + t * S + k for k in range(S)])
        for k in range(S):
            for m in range(k + 1, S):
                f.append([-(1 + t * S + k), -(1 + t * S + m)])

    # the player waits or steps
    for t in range(T):
        for k in range(S):
            near = [1 + (t + 1) * S + n for n in adj[k] if n != -1]
            f.append([-(1 + t * S + k), 1 + (t + 1) * S + k] + near)

    # not on a box
    for t in range(T + 1):
        for k in range(S):
            f.append([-(1 + t * S + k), -(B + t * S + k)])

    # pushing
    for t in range(T):
        for k in range(S):
            for d in range(4):
                n = adj[k][d]
                if n == -1:
                    continue
                far = adj[n][d]
                pre = [-(1 + t * S + k), -(1 + (t + 1) * S + n), -(B + t * S + n)]
                if far == -1:
                    f.append(pre)
                else:
                    f.append(pre + [-(B + t * S + far)])
                    f.append(pre + [B + (t + 1) * S + far])

    # a box leaves only when the player takes its place
    for t in range(T):
        for k in range(S):
            f.append([-(B + t * S + k), B + (t + 1) * S + k, 1 + (t + 1) * S + k])

    # a new box means that the player is now beside it, on the old box, and came in a straight line
    for t in range(T):
        for k in range(S):
            new = [B + t * S + k, -(B + (t + 1) * S + k)]
            sides = [d for d in range(4) if adj[k][d] != -1 and adj[adj[k][d]][d] != -1]
            f.append(new + [1 + (t + 1) * S + adj[k][d] for d in sides])
            for d in sides:
                n = adj[k][d]
                f.append(new + [-(1 + (t + 1) * S + n), B + t * S + n])
                f.append(new + [-(1 + (t + 1) * S + n), 1 + t * S + adj[n][d]])

    # goal
    for k in range(S):
        if flat[k] not in "G*+":
            f.append([-(B + T * S + k)])

    s = Solver(name="g4", bootstrap_with=f.clauses)
    if not s.solve():
        return -1
    model = s.get_model()

    where = [k for t in range(T + 1) for k in range(S) if model[t * S + k] > 0]
    result = []
    for t in range(len(where) - 1):
        if where[t + 1] in adj[where[t]]:
            result.append("UDLR"[adj[where[t]].index(where[t + 1])])
    return result
