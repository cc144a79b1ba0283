"""Arithmetic in every clause, on a grid padded with walls. Boxes are alike, and clauses go into a plain list."""

from __future__ import annotations

from pysat.solvers import Solver


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    W = len(grid[0]) + 2
    board = "#" * W + "".join("#" + "".join(row) + "#" for row in grid) + "#" * W
    S = len(board)
    OFF = S * (T + 1)
    steps = {-W: "U", W: "D", -1: "L", 1: "R"}
    inside = [p for p in range(S) if board[p] != "#"]
    clauses = []

    for p in range(S):
        clauses.append([p + 1] if board[p] == "P" else [-(p + 1)])
        clauses.append([OFF + p + 1] if board[p] == "B" else [-(OFF + p + 1)])

    for t in range(1, T + 1):
        for p in range(S):
            if board[p] == "#":
                clauses.append([-(t * S + p + 1)])
                clauses.append([-(OFF + t * S + p + 1)])

        for p in inside:
            for q in inside:
                if p < q:
                    clauses.append([-(t * S + p + 1), -(t * S + q + 1)])

        for p in inside:
            clauses.append([-(t * S + p + 1), -(OFF + t * S + p + 1)])

    for t in range(T):
        u = t + 1
        for p in inside:
            clauses.append([-(t * S + p + 1), u * S + p + 1] + [u * S + p + d + 1 for d in steps])

            clauses.append([-(OFF + t * S + p + 1), OFF + u * S + p + 1, u * S + p + 1])

            for d in steps:
                pushed = [-(t * S + p - d + 1), -(u * S + p + 1), -(OFF + t * S + p + 1)]
                clauses.append(pushed + [OFF + u * S + p + d + 1])
                clauses.append(pushed + [-(OFF + t * S + p + d + 1)])

            new = [OFF + t * S + p + 1, -(OFF + u * S + p + 1)]
            sides = [d for d in steps if board[p - d] != "#"]
            clauses.append(new + [u * S + p - d + 1 for d in sides])
            for d in sides:
                clauses.append(new + [-(u * S + p - d + 1), OFF + t * S + p - d + 1])
                clauses.append(new + [-(u * S + p - d + 1), t * S + p - 2 * d + 1])

    for p in inside:
        if board[p] != "G":
            clauses.append([-(OFF + T * S + p + 1)])

    solver = Solver(bootstrap_with=clauses)
    if not solver.solve():
        return -1
    model = solver.get_model()
    answer = ""
    last = board.index("P")
    for t in range(1, T + 1):
        for p in inside:
            if model[t * S + p] > 0:
                answer += steps.get(p - last, "")
                last = p
    return answer
