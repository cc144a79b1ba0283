from __future__ import annotations

import itertools

from pysat.formula import CNF, IDPool
from pysat.solvers import Solver

# command -> (dx, dy), x grows to the right and y grows downwards. "N" does nothing.
COMMANDS = {"L": (-1, 0), "R": (1, 0), "U": (0, -1), "D": (0, 1), "N": (0, 0)}


class Warehouse:
    def __init__(self, grid: list[list[str]], turns: int) -> None:
        self.turns = turns
        self.tiles = {(x, y): tile for y, line in enumerate(grid) for x, tile in enumerate(line) if tile != "#"}
        self.names = IDPool()
        self.formula = CNF()

    def hero(self, x: int, y: int, turn: int) -> int:
        return int(self.names.id(f"hero({x},{y},{turn})"))

    def cargo(self, x: int, y: int, turn: int) -> int:
        return int(self.names.id(f"cargo({x},{y},{turn})"))

    def does(self, command: str, turn: int) -> int:
        return int(self.names.id(f"does({command},{turn})"))

    def require(self, when: list[int], then: list[int]) -> None:
        """If all of `when` are true, one of `then` is. An empty `then` forbids `when`."""
        self.formula.append([-literal for literal in when] + then)

    def setup(self) -> None:
        for (x, y), tile in self.tiles.items():
            self.require([], [self.hero(x, y, 0) * (1 if tile in "P+" else -1)])
            self.require([], [self.cargo(x, y, 0) * (1 if tile in "B*" else -1)])

    def one_command(self, turn: int) -> None:
        self.require([], [self.does(command, turn) for command in COMMANDS])
        for first, second in itertools.combinations(COMMANDS, 2):
            self.require([self.does(first, turn), self.does(second, turn)], [])

    def idle_only_at_the_end(self, turn: int) -> None:
        if turn > 0:
            self.require([self.does("N", turn - 1)], [self.does("N", turn)])

    def hero_follows(self, turn: int) -> None:
        for (x, y), (command, (dx, dy)) in itertools.product(self.tiles, COMMANDS.items()):
            order = self.does(command, turn)
            ahead = [self.hero(x + dx, y + dy, turn + 1)] if (x + dx, y + dy) in self.tiles else []
            self.require([order, self.hero(x, y, turn)], ahead)
            behind = [self.hero(x - dx, y - dy, turn)] if (x - dx, y - dy) in self.tiles else []
            self.require([order, self.hero(x, y, turn + 1)], behind)

    def cargo_is_pushed(self, turn: int) -> None:
        for (x, y), command in itertools.product(self.tiles, "LRUD"):
            dx, dy = COMMANDS[command]
            hit = [self.does(command, turn), self.hero(x, y, turn + 1), self.cargo(x, y, turn)]
            if (x + dx, y + dy) not in self.tiles:
                self.require(hit, [])
                continue
            self.require(hit, [self.cargo(x + dx, y + dy, turn + 1)])
            self.require(hit, [-self.cargo(x + dx, y + dy, turn)])

    def cargo_rests(self, turn: int) -> None:
        for x, y in self.tiles:
            self.require([self.cargo(x, y, turn), -self.hero(x, y, turn + 1)], [self.cargo(x, y, turn + 1)])

    def no_overlap(self, turn: int) -> None:
        for x, y in self.tiles:
            self.require([self.hero(x, y, turn + 1)], [-self.cargo(x, y, turn + 1)])

    def delivered(self) -> None:
        for (x, y), tile in self.tiles.items():
            if tile not in "G*+":
                self.require([self.cargo(x, y, self.turns)], [])

    def build(self) -> CNF:
        self.setup()
        for turn in range(self.turns):
            self.one_command(turn)
            self.idle_only_at_the_end(turn)
            self.hero_follows(turn)
            self.cargo_is_pushed(turn)
            self.cargo_rests(turn)
            self.no_overlap(turn)
        self.delivered()
        return self.formula

    def plan(self, model: set[int]) -> list[str]:
        issued = [c for turn in range(self.turns) for c in COMMANDS if self.does(c, turn) in model]
        return [c for c in issued if c != "N"]


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    warehouse = Warehouse(grid, T)
    with Solver(bootstrap_with=warehouse.build()) as sat:
        if sat.solve():
            return warehouse.plan(set(sat.get_model()))
    return -1
