"""Gives entries of the encoder's own tables other numbers, to test that a collision is its fault."""

from __future__ import annotations

from typing import Any

Keys = tuple[Any, ...]


class Renumbering:
    """A table may be filled at any time, so each entry is changed when the table is next used and has it."""

    def __init__(self, numbers: dict[tuple[str, Keys], int]) -> None:
        self._numbers = numbers
        self._pending: dict[int, tuple[Any, dict[Keys, int]]] = {}

    def named(self, table: Any, name: str) -> None:
        wanted = {keys: number for (owner, keys), number in self._numbers.items() if owner == name}
        if wanted:
            self._pending.setdefault(id(table), (table, wanted))

    def used(self, table: Any) -> None:
        if id(table) in self._pending:
            wanted = self._pending[id(table)][1]
            for keys in [keys for keys, number in wanted.items() if _put(table, keys, number)]:
                del wanted[keys]


def _put(table: Any, keys: Keys, number: int) -> bool:
    """Several keys in a row may be one tuple. A zero is a place that is still to be filled."""
    for key, rest in [(keys[0], keys[1:]), *((keys[:size], keys[size:]) for size in range(1, len(keys) + 1))]:
        if _has(table, key):
            if rest and _put(table[key], rest, number):
                return True
            if not rest and table[key]:
                table[key] = number
                return True
    return False


def _has(table: Any, key: Any) -> bool:
    if isinstance(table, dict):
        return key in table
    return (type(table) is list or type(table).__name__ == "ndarray") and type(key) is int and key < len(table)
