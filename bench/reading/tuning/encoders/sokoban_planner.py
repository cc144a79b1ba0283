"""Numbers from methods, counted from 1, on a grid padded with walls. Boxes are told apart, and moves have variables."""

from __future__ import annotations

from pysat.formula import CNF
from pysat.solvers import Solver

ACTIONS = {1: ("U", -1, 0), 2: ("D", 1, 0), 3: ("L", 0, -1), 4: ("R", 0, 1), 5: ("N", 0, 0)}


class Planner:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        wall = ["#"] * (len(grid[0]) + 2)
        self.map = [wall] + [["#"] + list(row) + ["#"] for row in grid] + [wall]
        self.T = T
        self.area = len(self.map) * len(wall)
        self.crates = self.find("B")
        self.cnf = CNF()

    def find(self, symbols: str) -> list[tuple[int, int]]:
        return [(i, j) for i, row in enumerate(self.map) for j, symbol in enumerate(row) if symbol in symbols]

    def act(self, step: int, a: int) -> int:
        return 5 * step + a

    def worker(self, step: int, j: int, i: int) -> int:
        return 5 * self.T + step * self.area + i * len(self.map[0]) + j

    def crate(self, step: int, j: int, i: int, which: int) -> int:
        base = 5 * self.T + which * (self.T + 1) * self.area
        return base + step * self.area + i * len(self.map[0]) + j

    def implies(self, premises: list[int], conclusions: list[int]) -> None:
        self.cnf.append([-p for p in premises] + conclusions)

    def never_two(self, variables: list[int]) -> None:
        for n, first in enumerate(variables):
            for second in variables[:n]:
                self.implies([first, second], [])

    def build(self) -> None:
        floor = self.find(".PBG")
        numbers = range(1, len(self.crates) + 1)
        ((pi, pj),) = self.find("P")
        self.cnf.append([self.worker(0, pj, pi)])
        for which, (i, j) in zip(numbers, self.crates):
            self.cnf.append([self.crate(0, j, i, which)])

        for step in range(self.T + 1):
            self.never_two([self.worker(step, j, i) for i, j in floor])
            for which in numbers:
                self.never_two([self.crate(step, j, i, which) for i, j in floor])

            for i, j in floor:
                self.never_two([self.crate(step, j, i, which) for which in numbers])

        for step in range(self.T):
            self.cnf.append([self.act(step, a) for a in ACTIONS])
            self.never_two([self.act(step, a) for a in ACTIONS])

            for a, (_, di, dj) in ACTIONS.items():
                for i, j in floor:
                    target = [self.worker(step + 1, j + dj, i + di)] if self.map[i + di][j + dj] != "#" else []
                    self.implies([self.worker(step, j, i), self.act(step, a)], target)

                    for which in numbers:
                        self.move_crate(step, a, i, j, which)

        for which in numbers:
            self.cnf.append([self.crate(self.T, j, i, which) for i, j in self.find("G")])

    def move_crate(self, step: int, a: int, i: int, j: int, which: int) -> None:
        _, di, dj = ACTIONS[a]
        situation = [self.crate(step, j, i, which), self.act(step, a)]
        pusher = [self.worker(step, j - dj, i - di)] if self.map[i - di][j - dj] != "#" else []
        self.implies(situation, pusher + [self.crate(step + 1, j, i, which)])

        if pusher and self.map[i + di][j + dj] == "#":
            self.implies(situation + pusher, [])
        elif pusher:
            self.implies(situation + pusher, [self.crate(step + 1, j + dj, i + di, which)])


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    planner = Planner(grid, T)
    planner.build()
    solver = Solver(name="m22")
    solver.append_formula(planner.cnf.clauses)
    if solver.solve() is False:
        return -1
    assignment = solver.get_model()
    result = []
    for step in range(T):
        for a in range(1, 5):
            if planner.act(step, a) in assignment:
                result.append(ACTIONS[a][0])
    return result
