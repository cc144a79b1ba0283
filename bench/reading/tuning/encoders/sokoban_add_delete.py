"""Facts and actions named in an IDPool. An action lists what it needs, adds and deletes, as in STRIPS."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from pysat.formula import CNF, IDPool
from pysat.solvers import Solver


class Action(NamedTuple):
    name: str
    letter: str
    needs: list[str]
    adds: list[str]
    deletes: list[str]


def ground(tiles: list[str]) -> Iterator[Action]:
    for a in tiles:
        row, col = map(int, a.split("."))
        for letter, down, right in zip("UDLR", (-1, 1, 0, 0), (0, 0, -1, 1)):
            b = f"{row + down}.{col + right}"
            c = f"{row + 2 * down}.{col + 2 * right}"

            if b in tiles:
                wanted = [f"at {a}", f"clear {b}"]
                yield Action(f"walk {a} {letter}", letter, wanted, [f"at {b}"], [f"at {a}"])

            if b in tiles and c in tiles:
                needs = [f"at {a}", f"box {b}", f"clear {c}"]
                adds = [f"at {b}", f"box {c}", f"clear {b}"]
                deletes = [f"at {a}", f"box {b}", f"clear {c}"]
                yield Action(f"push {a} {letter}", letter, needs, adds, deletes)


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    symbols = {f"{r}.{c}": s for r, row in enumerate(grid) for c, s in enumerate(row) if s != "#"}
    facts = [f"{kind} {tile}" for tile in symbols for kind in ("at", "box", "clear")]
    actions = list(ground(list(symbols)))
    vpool = IDPool()
    formula = CNF()

    initial = {f"at {tile}" for tile, s in symbols.items() if s in "P+"}
    initial |= {f"box {tile}" if s in "B*" else f"clear {tile}" for tile, s in symbols.items()}
    for fact in facts:
        formula.append([vpool.id(f"{fact} @0") if fact in initial else -vpool.id(f"{fact} @0")])

    for step in range(T):
        makers = defaultdict(list)
        breakers = defaultdict(list)

        # Preconditions
        for action in actions:
            for fact in action.needs:
                formula.append([-vpool.id(f"{action.name} @{step}"), vpool.id(f"{fact} @{step}")])

        # Effects
        for action in actions:
            done = vpool.id(f"{action.name} @{step}")
            for fact in action.adds:
                formula.append([-done, vpool.id(f"{fact} @{step + 1}")])
                makers[fact].append(done)
            for fact in action.deletes:
                formula.append([-done, -vpool.id(f"{fact} @{step + 1}")])
                breakers[fact].append(done)

        # Frame axioms
        for fact in facts:
            old, new = vpool.id(f"{fact} @{step}"), vpool.id(f"{fact} @{step + 1}")
            formula.append([old, -new, *makers[fact]])
            formula.append([-old, new, *breakers[fact]])

        # At most one action, by a running "one has been taken"
        for i, action in enumerate(actions):
            chosen = vpool.id(f"{action.name} @{step}")
            earlier, so_far = vpool.id(f"taken {i} @{step}"), vpool.id(f"taken {i + 1} @{step}")
            formula.extend([[-chosen, so_far], [-earlier, so_far], [-earlier, -chosen]])

        # The player is on one tile. This follows from the rest, and helps the solver.
        here = [vpool.id(f"at {tile} @{step + 1}") for tile in symbols]
        formula.extend([[-x, -y] for i, x in enumerate(here) for y in here[:i]])

    # Goal
    for tile, s in symbols.items():
        if s not in "G*+":
            formula.append([-vpool.id(f"box {tile} @{T}")])

    with Solver(name="cadical153", bootstrap_with=formula) as solver:
        if not solver.solve():
            return -1
        holding = {vpool.obj(number) for number in solver.get_model() if number > 0}
    return [action.letter for step in range(T) for action in actions if f"{action.name} @{step}" in holding]
