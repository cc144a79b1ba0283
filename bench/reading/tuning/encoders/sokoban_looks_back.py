"""Methods that count from 1. Each step is explained by the one before, with helpers taken from `cnf.nv`."""

from __future__ import annotations

from itertools import combinations

from pysat.formula import CNF
from pysat.solvers import Solver

LETTER = {(0, 1): "R", (1, 0): "D", (0, -1): "L", (-1, 0): "U"}


class Warehouse:
    def __init__(self, grid: list[list[str]], limit: int) -> None:
        self.height = len(grid)
        self.width = len(grid[0])
        self.limit = limit
        squares = {(y, x): ch for y, row in enumerate(grid, 1) for x, ch in enumerate(row, 1)}
        self.open = [square for square, ch in squares.items() if ch != "#"]
        self.targets = [square for square, ch in squares.items() if ch in "G*+"]
        self.crates = dict(enumerate((square for square, ch in squares.items() if ch in "B*"), 1))
        self.start = next(square for square, ch in squares.items() if ch in "P+")
        self.cnf = CNF()

    def keeper_var(self, t: int, y: int, x: int) -> int:
        return ((y - 1) * self.width + x - 1) * (self.limit + 1) + t + 1

    def crate_var(self, t: int, y: int, x: int, n: int) -> int:
        return self.height * self.width * (self.limit + 1) + (self.keeper_var(t, y, x) - 1) * len(self.crates) + n

    def add_start(self) -> None:
        self.cnf.append([self.keeper_var(0, *self.start)])
        for n, (y, x) in self.crates.items():
            self.cnf.append([self.crate_var(0, y, x, n)])

    def add_state(self, t: int) -> None:
        """What holds at any one time."""

        # The keeper is on one square.
        self.cnf.append([self.keeper_var(t, y, x) for y, x in self.open])
        for one, two in combinations(self.open, 2):
            self.cnf.append([-self.keeper_var(t, *one), -self.keeper_var(t, *two)])

        # Every crate is somewhere.
        for n in self.crates:
            self.cnf.append([self.crate_var(t, y, x, n) for y, x in self.open])

        # No crate is on two squares.
        for n in self.crates:
            for one, two in combinations(self.open, 2):
                self.cnf.append([-self.crate_var(t, *one, n), -self.crate_var(t, *two, n)])

        # A square has room for one thing.
        for y, x in self.open:
            things = [self.keeper_var(t, y, x)] + [self.crate_var(t, y, x, n) for n in self.crates]
            self.cnf.extend([[-a, -b] for a, b in combinations(things, 2)])

    def add_history(self, t: int) -> None:
        """How things came to be where they are at time t."""

        # The keeper was here or next door.
        for y, x in self.open:
            doors = [self.keeper_var(t - 1, y - dy, x - dx) for dy, dx in LETTER if (y - dy, x - dx) in self.open]
            self.cnf.append([-self.keeper_var(t, y, x), self.keeper_var(t - 1, y, x), *doors])

        # A crate was here, or has just been shoved here.
        for n in self.crates:
            for y, x in self.open:
                reasons = [self.crate_var(t - 1, y, x, n)]
                for dy, dx in LETTER:
                    if (y - dy, x - dx) in self.open and (y - 2 * dy, x - 2 * dx) in self.open:
                        shoved = self.cnf.nv + 1
                        self.cnf.append([-shoved, self.crate_var(t - 1, y - dy, x - dx, n)])
                        self.cnf.append([-shoved, self.keeper_var(t - 1, y - 2 * dy, x - 2 * dx)])
                        self.cnf.append([-shoved, self.keeper_var(t, y - dy, x - dx)])
                        reasons.append(shoved)
                self.cnf.append([-self.crate_var(t, y, x, n), *reasons])

    def add_finish(self) -> None:
        ends = [[self.crate_var(self.limit, y, x, n) for y, x in self.targets] for n in self.crates]
        self.cnf.extend(ends)

    def read_plan(self, model: list[int]) -> list[str]:
        true = set(model)
        route = [(y, x) for t in range(self.limit + 1) for y, x in self.open if self.keeper_var(t, y, x) in true]
        hops = [(b[0] - a[0], b[1] - a[1]) for a, b in zip(route, route[1:])]
        return [LETTER[hop] for hop in hops if hop in LETTER]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    house = Warehouse(grid, T)
    house.add_start()
    for t in range(T + 1):
        house.add_state(t)
    for t in range(1, T + 1):
        house.add_history(t)
    house.add_finish()

    with Solver(name="g3") as solver:
        solver.append_formula(house.cnf)
        return house.read_plan(solver.get_model()) if solver.solve() else -1
