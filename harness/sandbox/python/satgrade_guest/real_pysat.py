"""Watches the real python-sat at `pysolvers`, the extension under all of its solvers.

The library does all the work. The host gets a copy of each formula with the result, and holds the call to its limits.
Where the copy is all that a solver knows, the host also picks the model, as it does for everyone: a formula that allows
a wrong answer must not pass by one solver's luck.
"""

from __future__ import annotations

import importlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from . import channel, remote
from .cardinality import Counters
from .engine import CHUNK
from .remote import RemoteFormula

# These change no solver's set of models. After any other call, known or not, its own model is the only safe one.
HARMLESS = set(
    "acc_stats apply_jw cbudget clearint dbudget getacts interrupt new nof_cls nof_vars pbudget propagate set "
    "set_start setacts setincr setphases tracepr".split()
)
UNDECIDED = KEEP_YOURS = 2
SPOILED = -1

Function = Callable[..., Any]


class Copy:
    """What one real solver has been told, and what the host last said of it."""

    def __init__(self) -> None:
        self.formula = RemoteFormula()
        self.counters = Counters()
        self.pending: list[list[int]] = []
        self.variables: set[int] = set()
        self.whole = True
        self.status: bool | None = None
        self.true: set[int] | None = None

    def add(self, clause: list[int]) -> None:
        self.pending.append(clause)
        if len(self.pending) >= CHUNK:
            self.flush()

    def flush(self) -> None:
        pending, self.pending = self.pending, []
        self.formula.add(pending)


class Copies(dict[object, Copy]):
    spoiled = False

    def __missing__(self, solver: object) -> Copy:
        copy = self[solver] = Copy()
        return copy


copies = Copies()


def watch_real_pysat() -> None:
    functions = vars(importlib.import_module("pysolvers"))
    real = dict(functions)
    for name, function in real.items():
        family, _, action = name.partition("_")
        if f"{family}_new" not in real or action in HARMLESS or action.startswith("set_rnd"):
            continue
        if action in ("solve", "solve_lim"):
            functions[name] = partial(_solve, function, real.get(f"{family}_acc_stats"))
        else:
            functions[name] = partial(WATCHERS.get(action, _other), function)


def _add_clause(add: Function, solver: object, clause: Any) -> Any:
    clause = _repeatable(clause)
    result = add(solver, clause)
    copy = copies[solver]
    copy.variables.update(map(abs, clause))
    copy.add([*clause])
    return result


def _add_at_most(add: Function, solver: object, literals: Any, bound: int) -> Any:
    literals = _repeatable(literals)
    result = add(solver, literals, bound)
    copy = copies[solver]
    copy.variables.update(map(abs, literals))
    for clause in copy.counters.at_most([*literals], bound):
        copy.add(clause)
    return result


def _solve(solve: Function, statistics: Function | None, solver: object, assumptions: Any, *rest: Any) -> Any:
    def conflicts() -> int:
        return int(statistics(solver)["conflicts"]) if statistics else 0

    assumptions = _repeatable(assumptions)
    copy = copies[solver]
    copy.flush()
    before = conflicts()
    remote.line.tell(channel.SOLVING)
    try:
        copy.status = solve(solver, assumptions, *rest)
    except BaseException:
        copy.formula.ask(channel.SOLVED, [UNDECIDED, 0, 0])
        raise
    copy.variables.update(map(abs, assumptions))
    status = UNDECIDED if copy.status is None else int(copy.status)
    reply = copy.formula.ask(channel.SOLVED, [status, min(conflicts() - before, 2**31 - 1), copy.whole, *assumptions])
    copies.spoiled |= reply[1:] == (SPOILED,)
    copy.true = None if reply[0] == KEEP_YOURS else set(reply[2:])
    return copy.status if copy.true is None else bool(reply[0])


def _model(model: Function, solver: object) -> Any:
    copy = copies[solver]
    if copy.true is None:
        return model(solver)
    # Only diagnosis makes the host disagree with the solver, which then has no model to give.
    literals = (
        (model(solver) or []) if copy.status else [-each for each in range(1, max(copy.variables, default=0) + 1)]
    )
    for variable in copy.variables:
        if variable <= len(literals):
            literals[variable - 1] = variable if variable in copy.true else -variable
    return literals


def _restore(restore: Function, solver: object, *rest: Any) -> Any:
    model = _other(restore, solver, *rest)
    return [-abs(literal) for literal in model] if copies.spoiled else model


def _core(core: Function, solver: object, *rest: Any) -> Any:
    copy = copies[solver]
    return None if copy.status and copy.true is not None else core(solver, *rest)


def _delete(delete: Function, solver: object, *rest: Any) -> Any:
    copies.pop(solver, None)
    return delete(solver, *rest)


def _other(function: Function, solver: object, *rest: Any) -> Any:
    copy = copies[solver]
    copy.whole, copy.true = False, None
    return function(solver, *rest)


def _repeatable(literals: Any) -> Any:
    return [*literals] if isinstance(literals, Iterator) else literals


WATCHERS: dict[str, Function] = {
    "add_cl": _add_clause,
    "add_am": _add_at_most,
    "model": _model,
    "restore": _restore,
    "core": _core,
    "del": _delete,
}
