"""Stands in for pysat.formula: a lean CNF and CNFPlus, and IDPool. Anything else comes from the real python-sat."""

from __future__ import annotations

import collections as collections
import copy
import importlib.util
import itertools
import os
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from types import ModuleType
from typing import IO, Any

from . import edge
from .id_pool import IDPool as IDPool


class CNF:
    def __init__(
        self,
        from_file: str | None = None,
        from_fp: IO[str] | None = None,
        from_string: str | None = None,
        from_clauses: Any = (),
        from_aiger: Any = None,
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
        elif from_aiger:
            raise edge.lacks("CNF", "from_aiger")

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

    def from_file(self, fname: str, comment_lead: Any = "c", compressed_with: Any = "use_ext") -> None:
        _require_uncompressed(fname, compressed_with)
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

    def to_fp(self, file_pointer: IO[str], comments: Iterable[str] | None = None, as_dnf: bool = False) -> None:
        header, *lines = self._lines()
        header = header.replace("cnf", "dnf") if as_dnf else header
        file_pointer.write("".join(f"{line}\n" for line in (*self.comments, *(comments or ()), header, *lines)))

    def to_file(self, fname: str, comments: Any = None, as_dnf: bool = False, compress_with: Any = "use_ext") -> None:
        _require_uncompressed(fname, compress_with)
        with open(fname, "w") as file:
            self.to_fp(file, comments, as_dnf)

    def copy(self) -> CNF:
        twin = CNF(from_clauses=self.clauses)
        twin.nv, twin.comments = self.nv, self.comments[:]
        return twin

    def atoms(self, constants: bool = False) -> list[int]:
        return list(range(1, self.nv + 1))

    def negate(self, topv: int | None = None) -> Any:
        return real_formula().CNF(from_clauses=self.clauses).negate(topv or self.nv)

    def weighted(self) -> Any:
        return real_formula().CNF(from_clauses=self.clauses).weighted()

    def __iter__(self) -> Iterator[Any]:
        return iter(self.clauses)

    def __repr__(self) -> str:
        return f"CNF(from_string={self.to_dimacs()!r})"

    def _lines(self) -> list[str]:
        clauses = [" ".join(map(str, clause)) + " 0" for clause in self.clauses]
        return [f"p cnf {self.nv} {len(self.clauses)}", *clauses]


edge.mark_absent(
    CNF,
    "attach_vpool clausify cleanup encoded export_vpool formulas from_aiger literals name satisfied set_context "
    "simplified to_alien type",
)


class CNFPlus(CNF):
    def __init__(self, from_file: Any = None, from_fp: Any = None, from_string: Any = None, comment_lead: Any = "c"):
        self.atmosts: list[Any] = []
        super().__init__(from_file, from_fp, from_string, comment_lead=comment_lead)

    def append(self, clause: Any, is_atmost: bool = False) -> None:
        if is_atmost:
            self.nv = max([self.nv, *map(abs, clause[0])])
            self.atmosts.append(clause)
        else:
            super().append(clause)

    def extend(self, formula: Iterable[Any]) -> None:
        for clause in formula:
            self.append(clause, len(clause) == 2 and not isinstance(clause[0], int))

    def from_string(self, string: str, comment_lead: Any = "c") -> None:
        real = real_formula().CNFPlus(from_string=string, comment_lead=[*comment_lead])
        self.nv, self.clauses, self.atmosts, self.comments = real.nv, real.clauses, real.atmosts, real.comments

    def copy(self) -> CNFPlus:
        return copy.deepcopy(self)

    def weighted(self) -> Any:
        real = real_formula().CNFPlus()
        real.nv, real.clauses, real.atmosts = self.nv, self.clauses, self.atmosts
        return real.weighted()

    def __iter__(self) -> Iterator[Any]:
        return itertools.chain(self.clauses, self.atmosts)

    def _lines(self) -> list[str]:
        _, *lines = super()._lines()
        lines += [f"{' '.join(map(str, literals))} <= {bound}" for literals, bound, *_ in self.atmosts]
        return [f"p {'cnf+' if self.atmosts else 'cnf'} {self.nv} {len(lines)}", *lines]


def _require_uncompressed(name: object, compression: object) -> None:
    if compression not in (None, "use_ext") or str(name).endswith((".gz", ".bz2", ".xz", ".lzma", ".zst")):
        edge.touch()
        raise NotImplementedError("compressed files need the python-sat package")


@cache
def real_formula() -> ModuleType:
    for folder in sys.modules["pysat"].__path__:
        spec = importlib.util.spec_from_file_location("pysat._real_formula", os.path.join(folder, "formula.py"))
        if spec and spec.loader:
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            return module
    edge.touch()
    raise ModuleNotFoundError("this part of pysat.formula needs the python-sat package", name="pysat")


# The real module has no such list, so a star brings what it imports too.
EXPORTED = "CNF CNFPlus IDPool Iterable collections copy itertools os sys".split()


def __getattr__(name: str) -> Any:
    if name == "__all__":
        edge.approximated(NameError)
        real = dir(real_formula()) if sys.modules["pysat"].__path__ else EXPORTED
        return [public for public in real if public[0] != "_"]
    if name[0] == "_":
        raise AttributeError(name)
    return getattr(real_formula(), name)
