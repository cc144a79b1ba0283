"""Records which lines add each clause, and disarms the clauses of chosen lines."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

from .engine import Engine
from .formula import CNF
from .frames import OwnCode


class Tracer:
    """Patches the stand-ins for good, which is safe because each call has a process of its own."""

    def __init__(self, own: OwnCode, without: list[dict[str, Any]]) -> None:
        self._own = own
        self._without = {(line["file"], line["line"]) for line in without}
        self._counts: Counter[tuple[tuple[str, int], ...]] = Counter()
        # Clauses already credited to a CNF.append, kept alive so that their ids stay theirs.
        self._credited: dict[int, Any] = {}
        append, add_clause = CNF.append, Engine.add_clause

        def traced_append(cnf: CNF, clause: Any, update_vpool: bool = False) -> None:
            append(cnf, clause)
            stored = cnf.clauses[-1] = self._note(cnf.clauses[-1], id(clause))
            self._credited[id(stored)] = stored

        def traced_add_clause(engine: Engine, clause: Any, no_return: bool = True) -> bool | None:
            return add_clause(engine, self._note(clause, id(clause)), no_return)

        def traced_append_formula(engine: Engine, formula: Any, no_return: bool = True) -> bool | None:
            for clause in formula:
                engine.add_clause(clause)
            return None if no_return else engine.add_clause([1, -1], False)

        for owner, name, traced in (
            (CNF, "append", traced_append),
            (Engine, "add_clause", traced_add_clause),
            (Engine, "append_formula", traced_append_formula),
        ):
            setattr(owner, name, traced)

    def sites(self) -> Iterator[dict[str, Any]]:
        for stack, clauses in self._counts.items():
            yield {"stack": [{"file": file, "line": line} for file, line in stack], "clauses": clauses}

    def _note(self, clause: Any, identity: int) -> Any:
        if identity in self._credited:
            return clause
        stack = self._own.stack_at(sys._getframe())
        self._counts[stack] += 1
        if self._without.isdisjoint(stack):
            return clause
        # A tautology, not nothing: the model keeps its length, which decoders that index it rely on.
        literals = list(clause) or [1]
        return [*literals, -literals[0]]
