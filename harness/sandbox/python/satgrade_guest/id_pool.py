"""Stands in for pysat.formula.IDPool."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any


class _Numbering(dict[Hashable, int]):
    """Gives the next id to whatever it does not know."""

    def __init__(self, pool: IDPool) -> None:
        self.pool = pool

    def __missing__(self, key: Hashable) -> int:
        number = self[key] = self.pool._next()
        return number


# The pools of this call, whose objects name the variables of a DIMACS file.
pools: list[IDPool] = []


class IDPool:
    def __init__(self, start_from: int = 1, occupied: Iterable[Any] = (), with_neg: bool = False) -> None:
        self.restart(start_from, occupied, with_neg)
        pools[:] = [self]

    def restart(self, start_from: int = 1, occupied: Iterable[Any] = (), with_neg: bool = False) -> None:
        self.top = start_from - 1
        self.with_neg = with_neg
        self.obj2id = _Numbering(self)
        self.id2obj: dict[int, Hashable] = {}
        self._occupied = sorted(map(list, occupied))

    def id(self, obj: Hashable = None) -> int:
        if obj is None:
            return self._next()
        number = self.obj2id[obj]
        if number not in self.id2obj:
            self.id2obj[number] = obj
            if self.with_neg and hasattr(obj, "__neg__"):
                self.obj2id[-obj], self.id2obj[-number] = -number, -obj
        return number

    def obj(self, vid: int) -> Hashable:
        return self.id2obj.get(vid)

    def occupy(self, start: int, stop: int) -> None:
        if stop >= start:
            self._occupied = sorted([*self._occupied, [start, stop]])

    def _next(self) -> int:
        self.top += 1
        while self._occupied and self._occupied[0][0] <= self.top:
            self.top = max(self.top, self._occupied.pop(0)[1] + 1)
        return self.top
