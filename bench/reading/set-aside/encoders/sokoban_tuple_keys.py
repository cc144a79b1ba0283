from typing import Union

from pysat.solvers import Solver

Pos = tuple[int, int]

ACTIONS = [("L", 0, -1), ("R", 0, 1), ("U", -1, 0), ("D", 1, 0)]

var_map: dict[tuple[object, ...], int] = {}


def get_var(*key: object) -> int:
    if key not in var_map:
        var_map[key] = len(var_map) + 1
    return var_map[key]


def read_level(grid: list[list[str]]) -> tuple[Pos, list[Pos], list[Pos], list[Pos]]:
    man = (0, 0)
    crates, targets, free = [], [], []
    for i, line in enumerate(grid):
        for j, ch in enumerate(line):
            if ch != "#":
                free.append((i, j))
            if ch in "P+":
                man = (i, j)
            if ch in "B*":
                crates.append((i, j))
            if ch in "G*+":
                targets.append((i, j))
    return man, crates, targets, free


def build(grid: list[list[str]], T: int) -> list[list[int]]:
    man, crates, targets, free = read_level(grid)
    is_free = set(free)
    K = len(crates)
    out = []

    # the whole state at time 0 is known
    for i, j in free:
        out.append([get_var("man", i, j, 0) * (1 if (i, j) == man else -1)])
        for k in range(K):
            out.append([get_var("crate", k, i, j, 0) * (1 if (i, j) == crates[k] else -1)])

    for t in range(T):
        acts = [get_var("act", name, t) for name, _, _ in ACTIONS]

        # no two actions together (none at all means that we wait)
        for x in range(4):
            for y in range(x + 1, 4):
                out.append([-acts[x], -acts[y]])

        # waiting leaves the man where he is
        for i, j in free:
            out.append(acts + [-get_var("man", i, j, t), get_var("man", i, j, t + 1)])
            out.append(acts + [get_var("man", i, j, t), -get_var("man", i, j, t + 1)])

        # an action takes the man one cell on, if that cell is free
        for a, (_, di, dj) in zip(acts, ACTIONS):
            for i, j in free:
                if (i + di, j + dj) in is_free:
                    out.append([-a, -get_var("man", i, j, t), get_var("man", i + di, j + dj, t + 1)])
                else:
                    out.append([-a, -get_var("man", i, j, t)])

        # and he turns up nowhere else
        for a, (_, di, dj) in zip(acts, ACTIONS):
            for i, j in free:
                source = [get_var("man", i - di, j - dj, t)] if (i - di, j - dj) in is_free else []
                out.append([-a, -get_var("man", i, j, t + 1)] + source)

        # stepping onto a crate sends it on in the same direction
        for a, (_, di, dj) in zip(acts, ACTIONS):
            for i, j in free:
                for k in range(K):
                    push = [-a, -get_var("man", i, j, t + 1), -get_var("crate", k, i, j, t)]
                    if (i + di, j + dj) in is_free:
                        push.append(get_var("crate", k, i + di, j + dj, t + 1))
                    out.append(push)

        # crates that he does not step on stay
        for i, j in free:
            for k in range(K):
                old, new = get_var("crate", k, i, j, t), get_var("crate", k, i, j, t + 1)
                out.append([-old, new, get_var("man", i, j, t + 1)])

        # one thing to a cell
        for i, j in free:
            for k in range(K):
                out.append([-get_var("crate", k, i, j, t + 1), -get_var("man", i, j, t + 1)])
                for other in range(k):
                    out.append([-get_var("crate", k, i, j, t + 1), -get_var("crate", other, i, j, t + 1)])

    # at the end no crate is off the targets
    for k in range(K):
        for i, j in free:
            if (i, j) not in targets:
                out.append([-get_var("crate", k, i, j, T)])

    return out


def solve_sokoban(grid: list[list[str]], T: int) -> Union[list[str], int]:
    var_map.clear()
    s = Solver(name="minisat22", bootstrap_with=build(grid, T))
    if not s.solve():
        return -1
    chosen = {lit for lit in s.get_model() if lit > 0}
    plan = []
    for step in range(T):
        for name, _, _ in ACTIONS:
            if get_var("act", name, step) in chosen:
                plan.append(name)
    return plan
