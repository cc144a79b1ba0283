"""Sokoban planner. The board is flattened, with a ring of walls, so a direction is just an offset.

Every box has a flag per step that says whether it is pushed in that step.
"""

from typing import Optional, Union

from pysat.formula import CNF
from pysat.solvers import Solver


class Warehouse:
    def __init__(self, grid: list[list[str]], horizon: int) -> None:
        self.horizon = horizon
        self.width = len(grid[0]) + 2
        self.tiles = ["#"] * self.width
        for row in grid:
            self.tiles += ["#", *row, "#"]
        self.tiles += ["#"] * self.width
        self.area = len(self.tiles)
        self.floor = [p for p in range(self.area) if self.tiles[p] != "#"]
        self.crates = [p for p in self.floor if self.tiles[p] in ("B", "*")]
        self.targets = [p for p in self.floor if self.tiles[p] in ("G", "*", "+")]
        self.offsets = [-self.width, self.width, -1, 1, 0]

        # Block 0 is the player, block k is crate k (from 1). Actions and flags come after them.
        self.block = self.area * (horizon + 1)
        self.action_base = self.block * (len(self.crates) + 1)
        self.flag_base = self.action_base + 5 * horizon
        self.formula = CNF()

    def player(self, t: int, p: int) -> int:
        return t * self.area + p + 1

    def action(self, t: int, a: int) -> int:
        return self.action_base + a * self.horizon + t + 1

    def add(self, *literals: int) -> None:
        self.formula.append(list(literals))

    def add_start(self) -> None:
        for p in range(self.area):
            self.add(self.player(0, p) * (1 if self.tiles[p] in ("P", "+") else -1))
            for k, home in enumerate(self.crates, 1):
                self.add((k * self.block + p + 1) * (1 if p == home else -1))

    def add_walls(self, t: int) -> None:
        for p in range(self.area):
            if self.tiles[p] == "#":
                self.add(-self.player(t, p))
                for k in range(1, len(self.crates) + 1):
                    self.add(-(k * self.block + t * self.area + p + 1))

    def add_choice(self, t: int) -> None:
        self.add(*[self.action(t, a) for a in range(5)])
        for a in range(5):
            for other in range(a):
                self.add(-self.action(t, a), -self.action(t, other))

    def add_walking(self, t: int) -> None:
        for a, step in enumerate(self.offsets):
            for p in self.floor:
                self.add(-self.action(t, a), -self.player(t, p), self.player(t + 1, p + step))
                self.add(-self.action(t, a), self.player(t, p - step), -self.player(t + 1, p))

    def add_crate(self, k: int, t: int) -> None:
        pushed = self.flag_base + (k - 1) * self.horizon + t + 1
        now = k * self.block + t * self.area + 1
        later = now + self.area

        # pushed <=> the player steps on the crate's tile
        for p in self.floor:
            self.add(-(now + p), -self.player(t + 1, p), pushed)
            self.add(-(now + p), -pushed, self.player(t + 1, p))

        # not pushed: nothing changes
        for p in self.floor:
            self.add(pushed, -(now + p), later + p)
            self.add(pushed, now + p, -(later + p))

        # pushed: it goes the way the player goes
        for a, step in enumerate(self.offsets[:4]):
            for p in self.floor:
                self.add(-pushed, -self.action(t, a), -(now + p), later + p + step)
                self.add(-pushed, -self.action(t, a), now + p - step, -(later + p))

        # it never shares a tile with an earlier crate
        for j in range(1, k):
            for p in self.floor:
                self.add(-(later + p), -(j * self.block + (t + 1) * self.area + p + 1))

    def add_finish(self) -> None:
        for k in range(1, len(self.crates) + 1):
            self.add(*[k * self.block + self.horizon * self.area + g + 1 for g in self.targets])

    def plan(self) -> Optional[list[str]]:
        self.add_start()
        for t in range(self.horizon):
            self.add_walls(t + 1)
            self.add_choice(t)
            self.add_walking(t)
            for k in range(1, len(self.crates) + 1):
                self.add_crate(k, t)
        self.add_finish()

        with Solver(bootstrap_with=self.formula) as solver:
            if not solver.solve():
                return None
            model = solver.get_model()

        result = []
        for t in range(self.horizon):
            for a, letter in enumerate("UDLR"):
                if model[self.action_base + a * self.horizon + t] > 0:
                    result.append(letter)
        return result


def solve_sokoban(grid: list[list[str]], T: int) -> Union[list[str], int]:
    result = Warehouse(grid, T).plan()
    return -1 if result is None else result
