"""Stands in for pysat.formula: a lean CNF, and IDPool. Anything else comes from the real python-sat."""

from __future__ import annotations

import copy
import importlib.util
import os
import sys
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from types import ModuleType
from typing import IO, Any

from .missing import missing_modules


class CNF:
    def __init__(
        self,
        from_file: str | None = None,
        from_fp: IO[str] | None = None,
        from_string: str | None = None,
        from_clauses: Any = (),
        comment_lead: Any = "c",
        by_ref: bool = False,
    ) -> None:
        self.nv = 0
        self.clauses: list[Any] = []
        self.comments: list[str] = []
        if from_file:
            self.from_file(from_file, comment_lead)
        elif from_fp:
            self.from_fp(from_fp, comment_lead)
        elif from_string:
            self.from_string(from_string, comment_lead)
        elif from_clauses:
            self.from_clauses(from_clauses, by_ref)

    def append(self, clause: Any, update_vpool: bool = False) -> None:
        # Most of a run is spent here, and this loop is three times as quick as max() over a comprehension.
        nv = self.nv
        for literal in clause:
            if literal > nv or -literal > nv:
                nv = self.nv = abs(literal)
        self.clauses.append([*clause])

    def extend(self, clauses: Iterable[Any]) -> None:
        for clause in clauses:
            self.append(clause)

    def from_clauses(self, clauses: Any, by_ref: bool = False) -> None:
        self.clauses = clauses if by_ref else copy.copy(clauses)
        if not by_ref and type(clauses) is list:
            self.clauses[:] = [clause[:] if type(clause) is list else copy.deepcopy(clause) for clause in clauses]
        self.nv = max([self.nv, *(abs(literal) for clause in self.clauses for literal in clause)])

    def from_file(self, fname: str, comment_lead: Any = "c") -> None:
        with open(fname) as file:
            self.from_fp(file, comment_lead)

    def from_fp(self, file_pointer: IO[str], comment_lead: Any = "c") -> None:
        self.from_string(file_pointer.read(), comment_lead)

    def from_string(self, string: str, comment_lead: Any = "c") -> None:
        self.nv, self.clauses, self.comments = 0, [], []
        clause: list[int] = []
        for line in filter(None, map(str.strip, string.splitlines())):
            if line[0] in comment_lead:
                self.comments.append(line)
            elif line[0] != "p":
                for literal in map(int, line.split()):
                    if literal:
                        clause.append(literal)
                    else:
                        self.append(clause)
                        clause = []

    def to_dimacs(self) -> str:
        return "\n".join([*self.comments, *self._lines()])

    def to_fp(self, file_pointer: IO[str], comments: Iterable[str] | None = None) -> None:
        file_pointer.write("".join(f"{line}\n" for line in (*self.comments, *(comments or ()), *self._lines())))

    def to_file(self, fname: str, comments: Iterable[str] | None = None) -> None:
        with open(fname, "w") as file:
            self.to_fp(file, comments)

    def copy(self) -> CNF:
        twin = CNF(from_clauses=self.clauses)
        twin.nv, twin.comments = self.nv, self.comments[:]
        return twin

    def negate(self, *args: Any, **kwargs: Any) -> Any:
        return _real_formula().CNF(from_clauses=self.clauses).negate(*args or (self.nv,), **kwargs)

    def weighted(self) -> Any:
        return _real_formula().CNF(from_clauses=self.clauses).weighted()

    def __iter__(self) -> Iterator[Any]:
        return iter(self.clauses)

    def __repr__(self) -> str:
        return f"CNF(from_string={self.to_dimacs()!r})"

    def _lines(self) -> list[str]:
        clauses = [" ".join(map(str, clause)) + " 0" for clause in self.clauses]
        return [f"p cnf {self.nv} {len(self.clauses)}", *clauses]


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
        self.restart(start_from, occupied)
        pools[:] = [self]

    def restart(self, start_from: int = 1, occupied: Iterable[Any] = (), with_neg: bool = False) -> None:
        self.top = start_from - 1
        self.obj2id = _Numbering(self)
        self.id2obj: dict[int, Hashable] = {}
        self._occupied = sorted(map(list, occupied))

    def id(self, obj: Hashable = None) -> int:
        if obj is None:
            return self._next()
        number = self.obj2id[obj]
        self.id2obj.setdefault(number, obj)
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


@cache
def _real_formula() -> ModuleType:
    for folder in sys.modules["pysat"].__path__:
        spec = importlib.util.spec_from_file_location("pysat._real_formula", os.path.join(folder, "formula.py"))
        if spec and spec.loader:
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            return module
    missing_modules.add("pysat")
    raise ModuleNotFoundError("this part of pysat.formula needs the python-sat package", name="pysat")


def __getattr__(name: str) -> Any:
    if name == "__all__":
        real = dir(_real_formula()) if sys.modules["pysat"].__path__ else ["CNF", "IDPool"]
        return [public for public in real if public[0] != "_"]
    if name[0] == "_":
        raise AttributeError(name)
    return getattr(_real_formula(), name)
