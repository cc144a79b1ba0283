from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

# The board is one long string with a fence of # around it, so a step is +1, -1, +W or -W.
# player on square i at time t  ->  2 * (t * L + i) + 1   (odd)
# box on square i at time t     ->  2 * (t * L + i) + 2   (even)


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    W = len(grid[0]) + 2
    board = "#" * W
    for row in grid:
        board += "#" + "".join(row) + "#"
    board += "#" * W
    L = len(board)
    inside = [i for i in range(L) if board[i] != "#"]
    f = CNF()

    # start
    for i in inside:
        f.append([2 * i + 1] if board[i] in "P+" else [-(2 * i + 1)])
        f.append([2 * i + 2] if board[i] in "B*" else [-(2 * i + 2)])

    # nothing in the walls
    for t in range(T + 1):
        for i in range(L):
            if board[i] == "#":
                f.append([-(2 * (t * L + i) + 1)])
                f.append([-(2 * (t * L + i) + 2)])

    # only one player
    for t in range(1, T + 1):
        for i in inside:
            for j in inside:
                if i < j:
                    f.append([-(2 * (t * L + i) + 1), -(2 * (t * L + j) + 1)])

    # walking (0 = wait)
    for t in range(T):
        for i in inside:
            c = [-(2 * (t * L + i) + 1)]
            for d in (0, 1, -1, W, -W):
                c.append(2 * ((t + 1) * L + i + d) + 1)
            f.append(c)

    # walking into a box pushes it, and the square after it has to be empty
    for t in range(T):
        for i in inside:
            for d in (-W, W, -1, 1):
                if board[i + d] == "#":
                    continue
                c = [-(2 * (t * L + i) + 1), -(2 * ((t + 1) * L + i + d) + 1), -(2 * (t * L + i + d) + 2)]
                f.append(c + [2 * ((t + 1) * L + i + 2 * d) + 2])
                f.append(c + [-(2 * (t * L + i + 2 * d) + 2)])
                f.append(c + [-(2 * ((t + 1) * L + i + d) + 2)])

    # other boxes stay
    for t in range(T):
        for i in inside:
            f.append([-(2 * (t * L + i) + 2), 2 * ((t + 1) * L + i) + 1, 2 * ((t + 1) * L + i) + 2])

    # a new box needs an old box beside it
    for t in range(T):
        for i in inside:
            c = [-(2 * ((t + 1) * L + i) + 2), 2 * (t * L + i) + 2]
            f.append(c + [2 * (t * L + j) + 2 for j in (i - W, i + W, i - 1, i + 1)])

    # end
    for i in inside:
        if board[i] in ".PB":
            f.append([-(2 * (T * L + i) + 2)])

    solver = Solver(name="m22")
    solver.append_formula(f.clauses)
    if not solver.solve():
        return -1

    path = [(v - 1) // 2 % L for v in solver.get_model() if v > 0 and v % 2 == 1]
    out = ""
    for k in range(1, len(path)):
        out += {-W: "U", W: "D", -1: "L", 1: "R", 0: ""}[path[k] - path[k - 1]]
    return out
