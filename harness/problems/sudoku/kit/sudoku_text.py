"""Sudoku puzzles and answers as text."""

from __future__ import annotations

from math import isqrt

# Both are lists of rows. In a puzzle, 0 is a blank.
Puzzle = list[list[int]]
Answer = list[list[int]]


def read_puzzle(text: str) -> Puzzle:
    words = text.split()
    marks = words if len(words) > 81 else list("".join(words))
    cells = [int(mark) if mark.isdecimal() else 0 for mark in marks]
    size = isqrt(len(cells))
    return [cells[start : start + size] for start in range(0, len(cells), size)]


def answer_text(grid: Answer) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in grid)
