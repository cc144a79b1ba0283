from typing import Union

from pysat.formula import CNF
from pysat.solvers import Solver

LETTERS = "URDL"
DX = [0, 1, 0, -1, 0]
DY = [-1, 0, 1, 0, 0]
WAIT = 4


class SokobanEncoder:
    """x is the column and y the row. Move d at time t is variable 5 * t + d + 1; positions come after the moves."""

    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.T = T
        self.width = len(grid[0]) + 2
        self.height = len(grid) + 2
        self.solid = [[True] * self.height for _ in range(self.width)]
        self.inside: list[tuple[int, int]] = []
        self.boxes: list[tuple[int, int]] = []
        self.goals: list[tuple[int, int]] = []
        for y in range(1, self.height - 1):
            for x in range(1, self.width - 1):
                tile = grid[y - 1][x - 1]
                if tile == "#":
                    continue
                self.solid[x][y] = False
                self.inside.append((x, y))
                if tile in ("P", "+"):
                    self.player = (x, y)
                if tile in ("B", "*"):
                    self.boxes.append((x, y))
                if tile in ("G", "*", "+"):
                    self.goals.append((x, y))

    def var_player(self, x: int, y: int, t: int) -> int:
        return 5 * self.T + (x * self.height + y) * (self.T + 1) + t + 1

    def var_box(self, b: int, x: int, y: int, t: int) -> int:
        return self.var_player(x, y, t) + (b + 1) * self.width * self.height * (self.T + 1)

    def encode(self) -> CNF:
        cnf = CNF()
        P, B = self.var_player, self.var_box
        count = len(self.boxes)

        # Initial state. Anything extra that the solver makes true only gets in its own way.
        cnf.append([P(self.player[0], self.player[1], 0)])
        for b in range(count):
            cnf.append([B(b, self.boxes[b][0], self.boxes[b][1], 0)])

        # Exactly one move per step
        for t in range(self.T):
            cnf.append([5 * t + d + 1 for d in range(5)])
            for d in range(5):
                for e in range(d):
                    cnf.append([-(5 * t + d + 1), -(5 * t + e + 1)])

        # Waiting only at the end of the plan
        for t in range(self.T - 1):
            cnf.append([-(5 * t + WAIT + 1), 5 * (t + 1) + WAIT + 1])

        # Nothing inside a wall
        for x in range(self.width):
            for y in range(self.height):
                if self.solid[x][y]:
                    for t in range(self.T + 1):
                        cnf.append([-P(x, y, t)])
                        cnf.extend([[-B(b, x, y, t)] for b in range(count)])

        # Player movement
        for t in range(self.T):
            for x, y in self.inside:
                for d in range(5):
                    cnf.append([-P(x, y, t), -(5 * t + d + 1), P(x + DX[d], y + DY[d], t + 1)])

        # The player is in one place
        for t in range(self.T + 1):
            here = [P(x, y, t) for x, y in self.inside]
            for i in range(len(here)):
                for j in range(i):
                    cnf.append([-here[i], -here[j]])

        # Box movement: with the player behind it the box goes along, otherwise it stays
        for t in range(self.T):
            for b in range(count):
                for x, y in self.inside:
                    for d in range(4):
                        given = [-B(b, x, y, t), -(5 * t + d + 1)]
                        pusher = P(x - DX[d], y - DY[d], t)
                        cnf.append(given + [-pusher, B(b, x + DX[d], y + DY[d], t + 1)])
                        cnf.append(given + [pusher, B(b, x, y, t + 1)])

        # Boxes stay while the player waits
        for t in range(self.T):
            for b in range(count):
                for x, y in self.inside:
                    cnf.append([-(5 * t + WAIT + 1), -B(b, x, y, t), B(b, x, y, t + 1)])

        # Boxes do not collide
        for t in range(self.T + 1):
            for x, y in self.inside:
                for b1 in range(count):
                    for b2 in range(b1 + 1, count):
                        cnf.append([-B(b1, x, y, t), -B(b2, x, y, t)])

        # A box in a corner is stuck, so keep boxes out of corners that are not goals
        for x, y in self.inside:
            sideways = self.solid[x - 1][y] or self.solid[x + 1][y]
            upright = self.solid[x][y - 1] or self.solid[x][y + 1]
            if sideways and upright and (x, y) not in self.goals:
                for t in range(self.T):
                    for b in range(count):
                        cnf.append([-B(b, x, y, t)])

        # Goal
        for x, y in set(self.inside) - set(self.goals):
            for b in range(count):
                cnf.append([-B(b, x, y, self.T)])

        return cnf


def decode(model: list[int], T: int) -> list[str]:
    result = []
    for t in range(T):
        for d in range(4):
            if model[5 * t + d] > 0:
                result.append(LETTERS[d])
    return result


def solve_sokoban(grid: list[list[str]], T: int) -> Union[list[str], int]:
    formula = SokobanEncoder(grid, T).encode()
    with Solver(name="g4", bootstrap_with=formula.clauses) as solver:
        if solver.solve():
            return decode(solver.get_model(), T)
    return -1
