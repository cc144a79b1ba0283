"""A dictionary filled on first use. The next state is a circuit of AND and OR gates over this state and a key press."""

from __future__ import annotations

from pysat.solvers import Minisat22

KEYS = [("L", 0, -1), ("R", 0, 1), ("U", -1, 0), ("D", 1, 0)]


def solve_sokoban(grid: list[list[str]], T: int) -> str | int:
    wires: dict[tuple[object, ...], int] = {}
    circuit: list[list[int]] = []
    room = [(r, c) for r in range(len(grid)) for c in range(len(grid[r])) if grid[r][c] != "#"]

    def wire(*label: object) -> int:
        return wires.setdefault(label, len(wires) + 1)

    def all_of(*inputs: int) -> int:
        out = wire("and", len(wires))
        circuit.extend([-out, each] for each in inputs)
        circuit.append([out] + [-each for each in inputs])
        return out

    def is_any_of(out: int, inputs: list[int]) -> None:
        circuit.extend([out, -each] for each in inputs)
        circuit.append([-out] + inputs)

    # never a worker and a box together
    for t in range(T + 1):
        for r, c in room:
            circuit.append([-wire("worker", r, c, t), -wire("box", r, c, t)])

    # the level as given
    for r, c in room:
        circuit.append([wire("worker", r, c, 0) * (1 if grid[r][c] in "P+" else -1)])
        circuit.append([wire("box", r, c, 0) * (1 if grid[r][c] in "B*" else -1)])

    for t in range(T):
        keys = [wire("key", name, t) for name, _, _ in KEYS]
        idle = all_of(*[-key for key in keys])

        # one key at a time
        circuit.extend([-a, -b] for a in keys for b in keys if a < b)

        # no key that leads into a wall
        for r, c in room:
            for key, (_, dr, dc) in zip(keys, KEYS):
                if (r + dr, c + dc) not in room:
                    circuit.append([-key, -wire("worker", r, c, t)])

        # where the worker is next
        for r, c in room:
            ways = [all_of(idle, wire("worker", r, c, t))]
            for key, (_, dr, dc) in zip(keys, KEYS):
                if (r - dr, c - dc) in room:
                    ways.append(all_of(key, wire("worker", r - dr, c - dc, t)))
            is_any_of(wire("worker", r, c, t + 1), ways)

        # a pushed box needs floor behind it
        for r, c in room:
            for key, (_, dr, dc) in zip(keys, KEYS):
                if (r + dr, c + dc) not in room:
                    circuit.append([-key, -wire("worker", r, c, t + 1), -wire("box", r, c, t)])

        # and no second box there
        for r, c in room:
            for key, (_, dr, dc) in zip(keys, KEYS):
                if (r + dr, c + dc) in room:
                    pair = [-wire("box", r, c, t), -wire("box", r + dr, c + dc, t)]
                    circuit.append([-key, -wire("worker", r, c, t + 1)] + pair)

        # where the boxes are next
        for r, c in room:
            sources = [all_of(wire("box", r, c, t), -wire("worker", r, c, t + 1))]
            for key, (_, dr, dc) in zip(keys, KEYS):
                near = (r - dr, c - dc)
                if near in room:
                    sources.append(all_of(key, wire("box", *near, t), wire("worker", *near, t + 1)))
            is_any_of(wire("box", r, c, t + 1), sources)

    # a box in a corner is stuck for good
    for r, c in room:
        upright = (r - 1, c) in room and (r + 1, c) in room
        level = (r, c - 1) in room and (r, c + 1) in room
        if not upright and not level:
            circuit.extend([-wire("box", r, c, t)] for t in range(T) if grid[r][c] not in "G*+")

    # no box is left off a goal
    circuit.extend([-wire("box", r, c, T)] for r, c in room if grid[r][c] not in "G*+")

    sat = Minisat22(bootstrap_with=circuit)
    if not sat.solve():
        return -1
    high = {literal for literal in sat.get_model() if literal > 0}
    return "".join(name for t in range(T) for name, _, _ in KEYS if wire("key", name, t) in high)
