"""Planning with walk and push actions for each square, named in a dictionary. Boxes are alike."""

from __future__ import annotations

from pysat.card import CardEnc
from pysat.formula import CNF
from pysat.solvers import Glucose4

OFFSETS = [("U", -1, 0), ("R", 0, 1), ("D", 1, 0), ("L", 0, -1)]

ids: dict[str, int] = {}
counter = 0


def get_id(name: str) -> int:
    global counter
    if name not in ids:
        counter += 1
        ids[name] = counter
    return ids[name]


def robot(t: int, pos: tuple[int, int]) -> int:
    return get_id(f"R{t}_{pos[0]}_{pos[1]}")


def crate(t: int, pos: tuple[int, int]) -> int:
    return get_id(f"C{t}_{pos[0]}_{pos[1]}")


def find(grid: list[list[str]], symbols: str) -> list[tuple[int, int]]:
    return [(r, c) for r, row in enumerate(grid) for c, ch in enumerate(row) if ch in symbols]


def add_initial_state(formula: CNF, grid: list[list[str]], tiles: list[tuple[int, int]]) -> None:
    robots = find(grid, "P+")
    crates = find(grid, "B*")
    for pos in tiles:
        formula.append([robot(0, pos) if pos in robots else -robot(0, pos)])
        formula.append([crate(0, pos) if pos in crates else -crate(0, pos)])


def add_step(formula: CNF, tiles: list[tuple[int, int]], t: int) -> list[tuple[int, str]]:
    """Adds the clauses from time t to time t + 1, and returns the (variable, letter) of each action."""
    global counter
    actions = []
    robot_in: dict[tuple[int, int], list[int]] = {pos: [] for pos in tiles}
    robot_out: dict[tuple[int, int], list[int]] = {pos: [] for pos in tiles}
    crate_in: dict[tuple[int, int], list[int]] = {pos: [] for pos in tiles}
    crate_out: dict[tuple[int, int], list[int]] = {pos: [] for pos in tiles}

    for src in tiles:
        for letter, dr, dc in OFFSETS:
            dst = (src[0] + dr, src[1] + dc)
            far = (dst[0] + dr, dst[1] + dc)
            if dst not in tiles:
                continue

            # walk: needs the robot on src and no crate on dst
            walk = get_id(f"walk{t}_{src[0]}_{src[1]}_{letter}")
            formula.append([-walk, robot(t, src)])
            formula.append([-walk, -crate(t, dst)])
            formula.append([-walk, robot(t + 1, dst)])
            formula.append([-walk, -robot(t + 1, src)])
            robot_out[src].append(walk)
            robot_in[dst].append(walk)
            actions.append((walk, letter))

            # push: needs a crate on dst and room behind it
            if far in tiles:
                push = get_id(f"push{t}_{src[0]}_{src[1]}_{letter}")
                for pre in (robot(t, src), crate(t, dst), -crate(t, far)):
                    formula.append([-push, pre])
                for effect in (-robot(t + 1, src), robot(t + 1, dst), -crate(t + 1, dst), crate(t + 1, far)):
                    formula.append([-push, effect])
                robot_out[src].append(push)
                robot_in[dst].append(push)
                crate_out[dst].append(push)
                crate_in[far].append(push)
                actions.append((push, letter))

    # explanatory frame axioms for the robot
    for pos in tiles:
        formula.append([-robot(t, pos), robot(t + 1, pos)] + robot_out[pos])
        formula.append([robot(t, pos), -robot(t + 1, pos)] + robot_in[pos])

    # explanatory frame axioms for the crates
    for pos in tiles:
        formula.append([-crate(t, pos), crate(t + 1, pos)] + crate_out[pos])
        formula.append([crate(t, pos), -crate(t + 1, pos)] + crate_in[pos])

    # at most one action (none = wait)
    if len(actions) > 1:
        amo = CardEnc.atmost(lits=[var for var, _ in actions], bound=1, top_id=counter)
        counter = max(counter, amo.nv)
        formula.extend(amo.clauses)

    return actions


def add_goal(formula: CNF, grid: list[list[str]], tiles: list[tuple[int, int]], T: int) -> None:
    goals = find(grid, "G*+")
    for pos in tiles:
        if pos not in goals:
            formula.append([-crate(T, pos)])


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    global counter
    ids.clear()
    counter = 0
    tiles = find(grid, ".PBG*+")
    formula = CNF()

    add_initial_state(formula, grid, tiles)
    steps = [add_step(formula, tiles, t) for t in range(T)]
    add_goal(formula, grid, tiles, T)

    with Glucose4(bootstrap_with=formula.clauses) as sat:
        if not sat.solve():
            return -1
        model = sat.get_model()

    plan = []
    for actions in steps:
        plan += [letter for var, letter in actions if model[var - 1] > 0]
    return plan
