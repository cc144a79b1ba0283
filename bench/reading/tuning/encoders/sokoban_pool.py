"""Numbers from an IDPool, with CardEnc. Boxes are alike, and moves have variables."""

from __future__ import annotations

from pysat.card import CardEnc, EncType
from pysat.formula import IDPool
from pysat.solvers import Glucose3

MOVES = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    pool = IDPool()
    solver = Glucose3()
    floor = [(i, j) for i, line in enumerate(grid) for j, symbol in enumerate(line) if symbol != "#"]

    for i, j in floor:
        if grid[i][j] == "P":
            solver.add_clause([pool.id(("player", (i, j), 0))])
        box = pool.id(("box", (i, j), 0))
        solver.add_clause([box if grid[i][j] == "B" else -box])

    for t in range(T + 1):
        places = [pool.id(("player", cell, t)) for cell in floor]
        solver.append_formula(CardEnc.equals(places, 1, vpool=pool, encoding=EncType.seqcounter).clauses)

    for t in range(T):
        actions = [pool.id(("move", name, t)) for name in [*MOVES, "wait"]]
        solver.append_formula(CardEnc.equals(actions, 1, vpool=pool, encoding=EncType.pairwise).clauses)

        for i, j in floor:
            at = pool.id(("player", (i, j), t))
            solver.add_clause([-at, -pool.id(("move", "wait", t)), pool.id(("player", (i, j), t + 1))])
            for name, (di, dj) in MOVES.items():
                move = pool.id(("move", name, t))
                ahead = (i + di, j + dj)
                beyond = (i + 2 * di, j + 2 * dj)
                if ahead not in floor:
                    solver.add_clause([-at, -move])
                    continue
                solver.add_clause([-at, -move, pool.id(("player", ahead, t + 1))])

                pushing = [-at, -move, -pool.id(("box", ahead, t))]
                if beyond in floor:
                    solver.add_clause(pushing + [pool.id(("box", beyond, t + 1))])
                    solver.add_clause(pushing + [-pool.id(("box", beyond, t))])
                else:
                    solver.add_clause(pushing)

        for i, j in floor:
            before = pool.id(("box", (i, j), t))
            after = pool.id(("box", (i, j), t + 1))
            solver.add_clause([-after, -pool.id(("player", (i, j), t + 1))])
            solver.add_clause([-before, after, pool.id(("player", (i, j), t + 1))])

            causes = []
            for name, (di, dj) in MOVES.items():
                source, pusher = (i - di, j - dj), (i - 2 * di, j - 2 * dj)
                if source in floor and pusher in floor:
                    push = pool.id(("push", source, name, t))
                    causes.append(push)
                    solver.add_clause([-push, pool.id(("box", source, t))])
                    solver.add_clause([-push, pool.id(("player", pusher, t))])
                    solver.add_clause([-push, pool.id(("move", name, t))])
            solver.add_clause([before, -after] + causes)

    for i, j in floor:
        if grid[i][j] != "G":
            solver.add_clause([-pool.id(("box", (i, j), T))])

    if not solver.solve():
        return -1
    model = set(solver.get_model())
    plan = []
    for t in range(T):
        for name in MOVES:
            if pool.id(("move", name, t)) in model:
                plan.append(name)
    return plan
