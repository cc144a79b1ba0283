"""Native at-most constraints as clauses, for the host's solver."""

from __future__ import annotations

from collections.abc import Iterator

from .packing import HIGHEST_VARIABLE

# The counters take their variables from up here, where no model that fits in memory reaches.
FIRST_HIDDEN = HIGHEST_VARIABLE - 2**27


class Counters:
    def __init__(self) -> None:
        self.highest = FIRST_HIDDEN

    def at_most(self, literals: list[int], bound: int) -> Iterator[list[int]]:
        """A sequential counter: `counts[j]` says that more than j of the literals so far are true."""
        if bound < 0:
            yield []
            return
        before: list[int] = []
        for literal in literals:
            counts = list(range(self.highest + 1, self.highest + 2 + min(bound, len(before))))
            self.highest = counts[-1]
            yield [-literal, counts[0]]
            for j, count in enumerate(before[:bound]):
                yield [-count, counts[j]]
                yield [-count, -literal, counts[j + 1]]
            if len(counts) > bound:
                yield [-counts[bound]]
            before = counts
