"""The board of sokoban_tables.py, and its variables."""

from __future__ import annotations

Cell = tuple[int, int]
STEPS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}


def shifted(cell: Cell, step: Cell, times: int) -> Cell:
    return cell[0] + times * step[0], cell[1] + times * step[1]


class Level:
    def __init__(self, grid: list[list[str]], T: int) -> None:
        self.floor = {(r, c): s for r, row in enumerate(grid) for c, s in enumerate(row) if s != "#"}
        self.start = next(cell for cell, s in self.floor.items() if s == "P")
        self.crates = {cell for cell, s in self.floor.items() if s == "B"}
        self.goals = {cell for cell, s in self.floor.items() if s == "G"}

        self.man: list[dict[Cell, int]] = [{} for _ in range(T + 1)]
        self.crate: list[dict[Cell, int]] = [{} for _ in range(T + 1)]
        count = 0
        for t in range(T + 1):
            for cell in self.floor:
                count += 1
                self.man[t][cell] = count
        for t in range(T + 1):
            for n, cell in enumerate(self.floor):
                self.crate[t][cell] = count + t * len(self.floor) + n + 1

    def around(self, cell: Cell) -> list[Cell]:
        return [shifted(cell, step, 1) for step in STEPS.values() if shifted(cell, step, 1) in self.floor]
