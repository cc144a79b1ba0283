"""What every stand-in for a PySAT solver does. solvers.py gives it PySAT's names."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from time import perf_counter
from typing import Any

from . import edge
from .cardinality import FIRST_HIDDEN, Counters
from .formula import CNFPlus
from .model import another, model_of
from .packing import checked, unpack
from .propagation import Propagator
from .remote import RemoteFormula

CHUNK = 32768


class Engine:
    _family = ""

    def _start(self, bootstrap_with: Any, use_timer: bool) -> None:
        self._formula = RemoteFormula()
        self._pending: list[list[int]] = []
        self._deleted = False
        self._use_timer = use_timer
        self._times = [0.0]
        self._true: tuple[int, ...] | None = None
        self._assumptions: list[int] = []
        self._assumed: set[int] = set()
        self._counters = Counters()
        self._model: list[int] | None = None
        self._solves = self._assigned = self._highest = 0
        self._propagator = Propagator()
        self._propagated = 0
        self.status: bool | None = None
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        self.delete()

    def delete(self) -> None:
        self._start(None, False)
        self._deleted = True

    def add_clause(self, clause: Any, no_return: bool = True) -> bool | None:
        if self._deleted:
            return None
        literals = clause[:] if type(clause) is list else [*clause] if type(clause) is tuple else checked(clause)
        for literal in literals:
            if type(literal) is not int or not literal:
                if self.supports_atmost() and len(literals) == 2 and not isinstance(literals[0], int):
                    return self.add_atmost(literals[0], literals[1], no_return=no_return)
                literals = checked(literals)
                break
        self._pending.append(literals)
        if len(self._pending) >= CHUNK:
            self._flush()
        return None if no_return else self._propagation().consistent

    def append_formula(self, formula: Any, no_return: bool = True) -> bool | None:
        if self._deleted:
            return None
        if isinstance(formula, CNFPlus) and formula.atmosts:
            self._require_atmost()
        self._flush()
        clauses = iter(formula)
        if self.supports_atmost() or isinstance(formula, Iterator):
            # One at a time: a generator may hand out the same list again and again.
            for clause in clauses:
                self.add_clause(clause)
        else:
            while chunk := list(islice(clauses, CHUNK)):
                self._formula.add(chunk)
        return None if no_return else self._propagation().consistent

    def supports_atmost(self) -> bool:
        return self._family in ("Minicard", "Gluecard3", "Gluecard4")

    def add_atmost(self, lits: Any, k: int, weights: Any = (), no_return: bool = True) -> bool | None:
        self._require_atmost()
        if weights:
            edge.touch()
            raise NotImplementedError("Weighted atmost constraints are not supported by this solver")
        for clause in self._counters.at_most(checked(lits), k):
            self.add_clause(clause)
        return None if no_return else self._propagation().consistent

    def _require_atmost(self) -> None:
        if not self.supports_atmost():
            edge.touch()
            raise NotImplementedError("Atmost constraints are not supported by this solver")

    def solve(self, assumptions: Any = ()) -> bool | None:
        if self._deleted:
            return None
        start = perf_counter()
        self._assumptions = checked(assumptions)
        self._assumed.update(map(abs, self._assumptions))
        self._flush()
        self._true = self._formula.solve(self._assumptions)
        self._model = None
        self._solves += 1
        self._assigned += 1 + len(self._true or ())
        plain = self._counters.highest == FIRST_HIDDEN
        self._highest = max([self._formula.highest_variable, *self._assumed] if plain else [0, *self._variables()])
        self._times.append(perf_counter() - start if self._use_timer else 0.0)
        self.status = self._true is not None
        return self.status

    def solve_limited(self, assumptions: Any = (), expect_interrupt: bool = False) -> bool | None:
        return self.solve(assumptions)

    def get_status(self) -> bool | None:
        return self.status

    def get_model(self) -> list[int] | None:
        """Made once for each solve, since decoders call this for every cell."""
        if self._true is None:
            return None
        if self._model is None:
            true = {variable for variable in self._true if variable <= self._highest}
            if self._family.startswith("Cadical"):
                # CaDiCaL makes a variable that is in no clause true.
                false = {each for each in self._variables() - true if each <= self._highest}
                self._model = model_of(self._highest, 1, false)
            else:
                self._model = model_of(self._highest, -1, true)
        return another(self._model)

    def get_core(self) -> list[int] | None:
        if self.status is not False or not self._assumptions:
            return None
        edge.approximated()
        core = list(dict.fromkeys(self._assumptions))
        for literal in core[:]:
            rest = [other for other in core if other != literal]
            if self._formula.solve(rest) is None:
                core = rest
        # The host reads a function's result by its last solve, which must stay the unsatisfiable one.
        self._formula.solve(core)
        return core or None

    def enum_models(self, assumptions: Any = (), projection: Any = ()) -> Iterator[list[int]]:
        assumptions = checked(assumptions)
        projection = list(projection)
        while self.solve(assumptions):
            model = self.get_model() or []
            if projection:
                model = [model[variable - 1] for variable in projection]
            self.add_clause([-literal for literal in model])
            yield model

    def propagate(self, assumptions: Any = (), phase_saving: int = 0) -> tuple[bool, list[int]] | None:
        edge.approximated()
        return None if self._deleted else self._propagation().assume(checked(assumptions))

    def nof_vars(self) -> int | None:
        return (
            None if self._deleted else max(self._variables(), default=0 if self._family.startswith("Cadical") else -1)
        )

    def nof_clauses(self) -> int | None:
        self._flush()
        return None if self._deleted else sum(len(clause) > 1 for clause in self._formula.clauses())

    def time(self) -> float:
        return self._times[-1]

    def time_accum(self) -> float:
        return sum(self._times)

    def accum_stats(self) -> dict[str, int]:
        """Stand-ins too, since the host keeps its solver's counts to itself. After a solve none is 0: code divides."""
        edge.approximated()
        solves = self._solves
        return {"restarts": solves, "conflicts": solves, "decisions": solves, "propagations": self._assigned}

    def get_proof(self) -> list[str]:
        """Students print a proof or count its lines. The host keeps none."""
        edge.approximated()
        return ["0"] if self.status is False else []

    def _tune(self, *args: object, **kwargs: object) -> None:
        """Hints and budgets are the host's to set, so that the same formula always gets the same model."""

    set_phases = conf_budget = prop_budget = dec_budget = configure = start_mode = interrupt = clear_interrupt = _tune
    set_activities = time_budget = set_rnd_first_descent = set_rnd_freq = set_rnd_init_act = _tune
    set_rnd_pol = set_rnd_seed = _tune

    def _flush(self) -> None:
        pending, self._pending = self._pending, []
        self._formula.add(pending)

    def _variables(self) -> set[int]:
        self._flush()
        used = {abs(literal) for clause in self._formula.clauses() for literal in clause}
        return {variable for variable in used if not FIRST_HIDDEN < variable <= self._counters.highest} | self._assumed

    def _propagation(self) -> Propagator:
        self._flush()
        for chunk in self._formula.chunks[self._propagated :]:
            for clause in unpack(chunk):
                self._propagator.add(clause)
        self._propagated = len(self._formula.chunks)
        return self._propagator


edge.mark_absent(
    Engine,
    "activate_atmost add_xor_clause apply_jw attach_vpool connect_propagator disable_propagator disconnect_propagator "
    "enable_propagator flip_bits get_activities ignore is_decision observe process propagator_active reset_observed "
    "restore solver sync_vars sync_vpool",
)
