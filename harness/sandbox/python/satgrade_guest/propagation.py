"""Unit propagation, for the few PySAT calls that report on it."""

from __future__ import annotations

from collections.abc import Iterable


class Propagator:
    def __init__(self) -> None:
        self.consistent = True
        self._true: set[int] = set()
        self._containing: dict[int, list[set[int]]] = {}

    def add(self, literals: Iterable[int]) -> None:
        clause = set(literals)
        for literal in clause:
            self._containing.setdefault(literal, []).append(clause)
        self.consistent = self.consistent and self._follow([clause], self._true, [])

    def assume(self, assumptions: Iterable[int]) -> tuple[bool, list[int]]:
        """Whether no conflict follows, and the literals that the assumptions add to what is known."""
        true = set(self._true)
        trail: list[int] = []
        return self.consistent and all(self._follow([{literal}], true, trail) for literal in assumptions), trail

    def _follow(self, suspects: list[set[int]], true: set[int], trail: list[int]) -> bool:
        while suspects:
            hopes = [literal for literal in suspects.pop() if -literal not in true]
            if not hopes:
                return False
            if len(hopes) == 1 and hopes[0] not in true:
                true.add(hopes[0])
                trail.append(hopes[0])
                suspects.extend(self._containing.get(-hopes[0], ()))
        return True
