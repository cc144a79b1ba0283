"""Sokoban as SAT. Rows, columns and boxes are counted from 1; row 0 and column 0 are an added wall."""

from itertools import combinations
from typing import Union

from pysat.formula import CNF
from pysat.solvers import Solver

DIRS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


class Warehouse:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.H = len(grid) + 2
        self.W = len(grid[0]) + 2
        self.board = [["#"] * self.W] + [["#", *row, "#"] for row in grid] + [["#"] * self.W]
        self.start = self.find("P+")[0]
        self.boxes = self.find("B*")
        self.goals = self.find("G*+")
        self.walls = self.find("#")
        self.floor = self.find(".GBP*+")
        self.ids = range(1, len(self.boxes) + 1)
        self.cnf = CNF()

    def find(self, symbols: str) -> list[tuple[int, int]]:
        return [(r, c) for r in range(self.H) for c in range(self.W) if self.board[r][c] in symbols]

    def var_player(self, t: int, r: int, c: int) -> int:
        return 1 + t * self.H * self.W + r * self.W + c

    def var_box(self, t: int, r: int, c: int, b: int) -> int:
        before = b * (self.T + 1) * self.H * self.W
        return before + 1 + (t * self.H + r) * self.W + c

    def add_start(self) -> None:
        self.cnf.append([self.var_player(0, *self.start)])
        for b, (r, c) in enumerate(self.boxes, start=1):
            self.cnf.append([self.var_box(0, r, c, b)])

    def add_walls(self, t: int) -> None:
        for r, c in self.walls:
            self.cnf.append([-self.var_player(t, r, c)])
            for b in self.ids:
                self.cnf.append([-self.var_box(t, r, c, b)])

    def add_one_player(self, t: int) -> None:
        places = [self.var_player(t, r, c) for r, c in self.floor]
        for p, q in combinations(places, 2):
            self.cnf.append([-p, -q])

    def add_one_place_per_box(self, t: int) -> None:
        for b in self.ids:
            spots = [self.var_box(t, r, c, b) for r, c in self.floor]
            for x, y in combinations(spots, 2):
                self.cnf.append([-x, -y])

    def add_no_sharing(self, t: int) -> None:
        for r, c in self.floor:
            things = [self.var_player(t, r, c)] + [self.var_box(t, r, c, b) for b in self.ids]
            for first, second in combinations(things, 2):
                self.cnf.append([-first, -second])

    def add_walking(self, t: int) -> None:
        for r, c in self.floor:
            options = [self.var_player(t + 1, r, c)]
            for dr, dc in DIRS.values():
                options.append(self.var_player(t + 1, r + dr, c + dc))
            self.cnf.append([-self.var_player(t, r, c)] + options)

    def add_pushing(self, t: int) -> None:
        for b in self.ids:
            for r, c in self.floor:
                for dr, dc in DIRS.values():
                    was_behind = self.var_player(t, r - dr, c - dc)
                    steps_in = self.var_player(t + 1, r, c)
                    lands = self.var_box(t + 1, r + dr, c + dc, b)
                    self.cnf.append([-self.var_box(t, r, c, b), -was_behind, -steps_in, lands])

    def add_resting(self, t: int) -> None:
        for b in self.ids:
            for r, c in self.floor:
                still_there = self.var_box(t + 1, r, c, b)
                self.cnf.append([-self.var_box(t, r, c, b), still_there, self.var_player(t + 1, r, c)])

    def add_goal(self) -> None:
        self.cnf.extend([[self.var_box(self.T, r, c, b) for r, c in self.goals] for b in self.ids])

    def encode(self) -> CNF:
        self.add_start()
        for t in range(self.T + 1):
            self.add_walls(t)
            self.add_one_player(t)
            self.add_one_place_per_box(t)
            self.add_no_sharing(t)
        for t in range(self.T):
            self.add_walking(t)
            self.add_pushing(t)
            self.add_resting(t)
        self.add_goal()
        return self.cnf


def decode(model: list[int], house: Warehouse) -> list[str]:
    true = set(model)
    path = [(r, c) for t in range(house.T + 1) for r, c in house.floor if house.var_player(t, r, c) in true]
    moves = []
    for (r0, c0), (r1, c1) in zip(path, path[1:]):
        for letter, delta in DIRS.items():
            if delta == (r1 - r0, c1 - c0):
                moves.append(letter)
    return moves


def solve_sokoban(grid: list[list[str]], T: int) -> Union[list[str], int]:
    house = Warehouse(grid, T)
    with Solver(name="g3") as solver:
        solver.append_formula(house.encode())
        if not solver.solve():
            return -1
        return decode(solver.get_model(), house)
