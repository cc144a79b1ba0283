"""Rules are written as implications, over a board with a border. Positions are complex numbers, and boxes are alike."""

from __future__ import annotations

from itertools import product

from pysat.solvers import Glucose4

ARROWS = {"R": 1 + 0j, "L": -1 + 0j, "D": 1j, "U": -1j}


def solve_sokoban(grid: list[list[str]], T: int) -> list[str] | int:
    across, tall = len(grid[0]) + 2, len(grid) + 2
    chart = {complex(x, y): "#" for x, y in product(range(across), range(tall))}
    chart.update({complex(x + 1, y + 1): tile for y, row in enumerate(grid) for x, tile in enumerate(row)})
    ground = [z for z in chart if chart[z] != "#"]
    engine = Glucose4()

    def slot(z: complex, turn: int) -> int:
        return (turn * across + int(z.real)) * tall + int(z.imag)

    def hero(z: complex, turn: int) -> int:
        return 2 * slot(z, turn) + 1

    def cargo(z: complex, turn: int) -> int:
        return 2 * slot(z, turn) + 2

    def implies(premises: list[int], options: list[int]) -> None:
        engine.add_clause([-premise for premise in premises] + options)

    # The first picture.
    for z in ground:
        implies([], [hero(z, 0) if chart[z] in "P+" else -hero(z, 0)])
        implies([], [cargo(z, 0) if chart[z] in "B*" else -cargo(z, 0)])

    # Nothing is in a wall.
    for z, turn in product(chart, range(T + 1)):
        if chart[z] == "#":
            implies([hero(z, turn)], [])
            implies([cargo(z, turn)], [])

    # There is one hero.
    for turn in range(1, T + 1):
        implies([], [hero(z, turn) for z in ground])
        for i, z in enumerate(ground):
            for other in ground[i + 1 :]:
                implies([hero(z, turn)], [-hero(other, turn)])

    # The hero does not stand on a box.
    for z, turn in product(ground, range(1, T + 1)):
        implies([hero(z, turn)], [-cargo(z, turn)])

    # The hero waits or takes one step.
    for z, turn in product(ground, range(T)):
        around = [hero(z + d, turn + 1) for d in ARROWS.values() if chart[z + d] != "#"]
        implies([hero(z, turn)], [hero(z, turn + 1), *around])

    # Stepping onto a box pushes it, and only it.
    for z, turn, d in product(ground, range(T), ARROWS.values()):
        contact = [hero(z - d, turn), hero(z, turn + 1), cargo(z, turn)]
        implies(contact, [cargo(z + d, turn + 1)])
        implies(contact, [-cargo(z + d, turn)])

    # Other boxes lie still.
    for z, turn in product(ground, range(T)):
        implies([cargo(z, turn), -hero(z, turn + 1)], [cargo(z, turn + 1)])

    # A new box comes from the hero's new place, straight ahead.
    for z, turn in product(ground, range(T)):
        appears = [-cargo(z, turn), cargo(z, turn + 1)]
        lanes = [d for d in ARROWS.values() if chart[z - d] != "#"]
        implies(appears, [hero(z - d, turn + 1) for d in lanes])
        for d in lanes:
            implies([*appears, hero(z - d, turn + 1)], [cargo(z - d, turn)])
            implies([*appears, hero(z - d, turn + 1)], [hero(z - 2 * d, turn)])

    # The last picture.
    for z in ground:
        if chart[z] not in "G*+":
            implies([cargo(z, T)], [])

    if not engine.solve():
        return -1
    values = engine.get_model()
    trail = [z for turn in range(T + 1) for z in ground if values[hero(z, turn) - 1] > 0]
    return [name for z, to in zip(trail, trail[1:]) for name, d in ARROWS.items() if to - z == d]
