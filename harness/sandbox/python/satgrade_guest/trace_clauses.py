"""Follows each run of literals from the line that builds it to the library that takes it as a clause."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice, permutations, product
from types import GeneratorType
from typing import Any

from .trace_lines import Lines, Stack

SEQUENCES = {list, tuple, set, frozenset}
MAKERS = {combinations, permutations, product, map, zip}
INTEGERS = {int}
MOST_BUILT = 1_000_000
MOST_LITERALS = 2_000_000


class Origin:
    __slots__ = ("kept", "stack", "value")

    def __init__(self, value: Any, stack: Stack, kept: Stack = ()) -> None:
        # Held so that no other object can take its id.
        self.value = value
        self.stack = stack
        self.kept = kept


class Clauses:
    """Knows a sequence by its identity, and a copy by its literals. It changes none of them."""

    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._origins: dict[int, Origin] = {}
        self._by_literals: dict[frozenset[int], Origin] = {}
        self._unindexed: list[Origin] = []
        self.forget_handed()

    def forget_handed(self) -> None:
        self._handed: dict[frozenset[int], dict[tuple[Stack, Stack, int], None]] = {}
        self._literals = 0

    def built(self, value: Any) -> Any:
        if type(value) in SEQUENCES and _starts_like_clause(value):
            self._note(Origin(value, self._lines.stack()))
        return value

    def spread(self, rest: tuple[Any, ...]) -> None:
        """The `*literals` of a function such as `add(-a, b)`, which its caller built."""
        if rest and _starts_like_clause(rest):
            self._note(Origin(rest, self._lines.stack()[1:]))

    def got(self, value: Any) -> Any:
        """The result of a call or a slice, which may be new, known, or a copy."""
        kind = type(value)
        if kind is int or value is None:
            return value
        if kind in MAKERS:
            stack = self._lines.stack()
            return map(lambda each: self._adopt(each, stack), value)
        if kind in SEQUENCES and id(value) not in self._origins:
            if _starts_like_clause(value):
                self._adopt(value)
            elif id(next(iter(value))) not in self._origins:
                for each in value:
                    self._adopt(each)
        return value

    def changed(self, value: Any) -> None:
        if origin := self._origins.get(id(value)):
            self._unindexed.append(origin)

    def keep(self, value: Any) -> None:
        """The running line puts this into a collection, or gives it to the library."""
        origin = self._origins.get(id(value))
        if origin and not origin.kept:
            origin.kept = self._lines.stack()

    def hand_all(self) -> None:
        """For a solve whose clauses reached the library unseen, as through `map(solver.add_clause, clauses)`."""
        if not self._handed:
            for literals, origin in self._indexed().items():
                self._hand(origin.value, literals, alone=False)

    def made_by_library(self, formula: Any) -> None:
        stack = self._lines.stack()
        for clause in _clauses_in(formula):
            if id(clause) not in self._origins:
                self._note(Origin(clause, stack, stack))

    def hand(self, argument: Any) -> Any:
        """An argument of a library call: a clause, many, or something else. Gives what to pass in its place."""
        if type(argument) is GeneratorType or type(argument) in MAKERS:
            return self._streamed(argument)
        if (literals := _literals_of(argument)) is not None:
            self._hand(argument, literals, alone=True)
        else:
            for clause in argument if type(argument) in SEQUENCES else _clauses_in(argument):
                if (literals := _literals_of(clause)) is not None:
                    self._hand(clause, literals, alone=False)
        return argument

    def report(self) -> dict[str, Any]:
        sites: dict[tuple[Stack, Stack], int] = {}
        clauses = [
            [sites.setdefault((stack, kept), len(sites)), solves, *literals]
            for literals, places in self._handed.items()
            for stack, kept, solves in places
        ]
        return {"sites": [{"stack": stack, "kept": kept} for stack, kept in sites], "clauses": clauses}

    def _streamed(self, source: Iterator[Any]) -> Iterator[Any]:
        """A generator of clauses, or of the literals of one."""
        literals = []
        for each in source:
            if type(each) is int:
                literals.append(each)
            else:
                self.hand(each)
            yield each
        if literals:
            self.hand(literals)

    def _hand(self, clause: Any, literals: frozenset[int], alone: bool) -> None:
        if alone:
            self.keep(clause)
        origin = self._origins.get(id(clause))
        if not origin:
            if literals in self._handed and type(clause) in SEQUENCES:
                return  # The library's own copy, on its way from a CNF to a solver.
            origin = self._like(literals) or (Origin(clause, self._lines.stack()) if alone else None)
        if origin and self._literals < MOST_LITERALS:
            self._literals += len(literals) + 2
            self._handed.setdefault(literals, {})[origin.stack, origin.kept, self._lines.solves] = None

    def _adopt(self, value: Any, stack: Stack | None = None) -> Any:
        if type(value) in SEQUENCES and id(value) not in self._origins:
            literals = _literals_of(value)
            if source := literals and self._like(literals):
                self._note(Origin(value, source.stack, source.kept))
            elif literals is not None:
                self._note(Origin(value, stack or self._lines.stack()))
        return value

    def _note(self, origin: Origin) -> None:
        if len(self._origins) < MOST_BUILT:
            self._origins[id(origin.value)] = origin
            self._unindexed.append(origin)

    def _like(self, literals: frozenset[int]) -> Origin | None:
        return self._indexed().get(literals)

    def _indexed(self) -> dict[frozenset[int], Origin]:
        """For each set of literals, the latest sequence that had them."""
        for origin in self._unindexed:
            if known := _literals_of(origin.value):
                self._by_literals[known] = origin
        self._unindexed.clear()
        return self._by_literals


def _starts_like_clause(sequence: Any) -> bool:
    for first in sequence:
        return type(first) is int or _is_numpy_integer(first)
    return True


def _is_numpy_integer(value: Any) -> bool:
    return type(value).__module__ == "numpy" and type(value).__name__.startswith(("int", "uint"))


def _literals_of(value: Any) -> frozenset[int] | None:
    if type(value) in SEQUENCES and INTEGERS.issuperset(map(type, value)):
        return frozenset(value)
    if type(value) is range or (type(value).__name__ == "ndarray" and value.ndim == 1):
        value = list(islice(value, MOST_LITERALS))
    if type(value) not in SEQUENCES or not _starts_like_clause(value):
        return None
    return frozenset(map(int, value)) if all(type(each) is int or _is_numpy_integer(each) for each in value) else None


def _clauses_in(formula: Any) -> Any:
    """Of a CNF or its kin. No property is asked for, so no code of the encoder's runs."""
    clauses = getattr(formula, "__dict__", {}).get("clauses")
    return clauses if type(clauses) is list else ()
