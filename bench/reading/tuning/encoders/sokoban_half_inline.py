"""Functions for the player and the boxes, sums for the moves, and extra variables from cnf.nv. Time comes first."""

from __future__ import annotations

import itertools

from pysat.formula import CNF
from pysat.solvers import Glucose3

dr = [0, 1, 0, -1]
dc = [1, 0, -1, 0]
letters = "RDLU"

R = C = K = 0


def P(t: int, r: int, c: int) -> int:
    return 1000 + (t * (K + 1)) * R * C + r * C + c


def X(t: int, r: int, c: int, k: int) -> int:
    return 1000 + (t * (K + 1) + k + 1) * R * C + r * C + c


def at_most_one(cnf: CNF, lits: list[int]) -> None:
    # sequential encoding from the lecture
    seen = None
    for x in lits:
        s = cnf.nv + 1
        cnf.append([-x, s])
        if seen is not None:
            cnf.append([-seen, s])
            cnf.append([-seen, -x])
        seen = s


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    global R, C, K
    R, C = len(grid), len(grid[0])
    spots = [(r, c) for r, c in itertools.product(range(R), range(C)) if grid[r][c] != "#"]
    boxes = [(r, c) for r, c in spots if grid[r][c] in "B*"]
    goals = [(r, c) for r, c in spots if grid[r][c] in "G*+"]
    K = len(boxes)
    ok = set(spots)
    cnf = CNF()

    # starting position
    for r, c in spots:
        if grid[r][c] in "P+":
            cnf.append([P(0, r, c)])
    for k in range(K):
        cnf.append([X(0, boxes[k][0], boxes[k][1], k)])

    # move d at time t is 4 * t + d + 1 (below 1000); none of them means wait
    for t in range(T):
        for d, e in itertools.combinations(range(4), 2):
            cnf.append([-(4 * t + d + 1), -(4 * t + e + 1)])

    # waiting
    for t in range(T):
        for r, c in spots:
            cnf.append([-P(t, r, c), P(t + 1, r, c), 4 * t + 1, 4 * t + 2, 4 * t + 3, 4 * t + 4])

    # moving
    for t, (r, c), d in itertools.product(range(T), spots, range(4)):
        if (r + dr[d], c + dc[d]) in ok:
            cnf.append([-P(t, r, c), -(4 * t + d + 1), P(t + 1, r + dr[d], c + dc[d])])
        else:
            cnf.append([-P(t, r, c), -(4 * t + d + 1)])

    # a box moves on when the player walks into it
    for t, (r, c), d, k in itertools.product(range(T), spots, range(4), range(K)):
        behind = (r - dr[d], c - dc[d])
        front = (r + dr[d], c + dc[d])
        if behind in ok:
            then = [X(t + 1, *front, k)] if front in ok else []
            cnf.append([-X(t, r, c, k), -P(t, *behind), -(4 * t + d + 1)] + then)

    # otherwise it stays
    for t, (r, c), k in itertools.product(range(T), spots, range(K)):
        cnf.append([-X(t, r, c, k), X(t + 1, r, c, k), P(t + 1, r, c)])

    # one thing per cell
    for t, (r, c) in itertools.product(range(T + 1), spots):
        inside = [P(t, r, c)] + [X(t, r, c, k) for k in range(K)]
        for a, b in itertools.combinations(inside, 2):
            cnf.append([-a, -b])

    # all boxes on goals
    for k in range(K):
        cnf.append([X(T, r, c, k) for r, c in goals])

    # one place for the player (this comes last, so that cnf.nv is past all the other variables)
    for t in range(T + 1):
        at_most_one(cnf, [P(t, r, c) for r, c in spots])

    # one place for each box
    for t in range(T + 1):
        for k in range(K):
            at_most_one(cnf, [X(t, r, c, k) for r, c in spots])

    g = Glucose3()
    g.append_formula(cnf.clauses)
    if not g.solve():
        return -1

    out = ""
    for v in g.get_model():
        if 0 < v <= 4 * T:
            out += letters[(v - 1) % 4]
    return out
