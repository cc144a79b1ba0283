"""Sokoban puzzles and answers as text."""

from __future__ import annotations

from typing import NamedTuple


class Puzzle(NamedTuple):
    # Rows of the symbols that README.md lists.
    grid: list[list[str]]
    # T, the most moves that an answer may have.
    horizon: int


# Each move is "U", "D", "L" or "R".
Answer = list[str]


def read_puzzle(text: str, horizon: int = 0) -> Puzzle:
    lines = text.splitlines()
    if lines[0].isdecimal():
        return Puzzle([line.split() for line in lines[1:]], int(lines[0]))
    return Puzzle([list(line) for line in lines], horizon)


def answer_text(moves: Answer) -> str:
    return " ".join(moves) + "\n"
