# idea: whenever a square gains or loses a box, say what must have happened
from __future__ import annotations

from collections import defaultdict
from itertools import combinations

from pysat.solvers import Solver

Square = tuple[int, int]
LETTER = {(0, 1): "R", (1, 0): "D", (0, -1): "L", (-1, 0): "U"}


def find(grid: list[list[str]], symbols: str) -> list[Square]:
    return [(r, c) for r in range(len(grid)) for c in range(len(grid[r])) if grid[r][c] in symbols]


def shift(sq: Square, d: Square, k: int = 1) -> Square:
    return (sq[0] + k * d[0], sq[1] + k * d[1])


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    squares = find(grid, ".PBG*+")
    crates = find(grid, "B*")
    targets = find(grid, "G*+")
    start = find(grid, "P+")[0]
    ok = set(squares)
    num: dict[tuple[str, Square, int], int] = defaultdict(lambda: len(num) + 1)
    rules = []

    # time 0 is the picture we were given
    for sq in squares:
        rules.append([num["p", sq, 0] if sq == start else -num["p", sq, 0]])
        rules.append([num["b", sq, 0] if sq in crates else -num["b", sq, 0]])

    for t in range(1, T + 1):
        # exactly one player
        players = [num["p", sq, t] for sq in squares]
        rules.append(players)
        rules += [[-a, -b] for a, b in combinations(players, 2)]

        # he was here already, or came from next door
        for sq in squares:
            sources = [shift(sq, d) for d in LETTER if shift(sq, d) in ok]
            rules.append([-num["p", sq, t], num["p", sq, t - 1]] + [num["p", s, t - 1] for s in sources])

        # he does not stand on a box
        for sq in squares:
            rules.append([-num["p", sq, t], -num["b", sq, t]])

        # a square lost its box: he walked in, and the box went on to an empty square
        for sq in squares:
            lost = [-num["b", sq, t - 1], num["b", sq, t]]
            rules.append(lost + [num["p", sq, t]])
            for d in LETTER:
                back, front = shift(sq, d, -1), shift(sq, d)
                if back not in ok:
                    continue
                if front in ok:
                    rules.append(lost + [-num["p", back, t - 1], num["b", front, t]])
                    rules.append(lost + [-num["p", back, t - 1], -num["b", front, t - 1]])
                else:
                    rules.append(lost + [-num["p", back, t - 1]])

        # a square gained a box: he is next to it, where the box was, and came in a straight line
        for sq in squares:
            gained = [num["b", sq, t - 1], -num["b", sq, t]]
            lines = [(shift(sq, d), shift(sq, d, 2)) for d in LETTER]
            lines = [(near, far) for near, far in lines if near in ok and far in ok]
            rules.append(gained + [num["p", near, t] for near, _ in lines])
            for near, far in lines:
                rules.append(gained + [-num["p", near, t], num["b", near, t - 1]])
                rules.append(gained + [-num["p", near, t], num["p", far, t - 1]])

    # no box is left outside the targets
    rules += [[-num["b", sq, T]] for sq in squares if sq not in targets]

    s = Solver(name="cadical153", bootstrap_with=rules)
    if not s.solve():
        return -1
    chosen = set(s.get_model())
    s.delete()

    where = {t: sq for (kind, sq, t), n in num.items() if kind == "p" and n in chosen}
    answer = []
    for t in range(T):
        delta = (where[t + 1][0] - where[t][0], where[t + 1][1] - where[t][1])
        if delta in LETTER:
            answer.append(LETTER[delta])
    return answer
