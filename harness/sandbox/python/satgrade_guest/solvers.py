"""Stands in for pysat.solvers: its names, all over one Engine."""

from __future__ import annotations

import signal as signal
from time import process_time as process_time
from typing import Any

from . import edge
from .engine import Engine
from .formula import CNFPlus as CNFPlus
from .id_pool import IDPool as IDPool

ALIASES = {
    "Cadical103": "cd cd103 cdl cdl103 cadical103",
    "Cadical153": "cd15 cd153 cdl15 cdl153 cadical153",
    "Cadical195": "cd19 cd195 cdl19 cdl195 cadical195",
    "Cadical300": "cd30 cd300 cdl30 cdl300 cadical300",
    "CryptoMinisat": "cms cms5 crypto crypto5 cryptominisat cryptominisat5",
    "Ergo": "ergo",
    "Gluecard3": "gc3 gc30 gluecard3 gluecard30",
    "Gluecard4": "gc4 gc41 gluecard4 gluecard41",
    "Glucose3": "g3 g30 glucose3 glucose30",
    "Glucose4": "g4 g41 glucose4 glucose41",
    "Glucose42": "g42 g421 glucose42 glucose421",
    "Kissat404": "ks ks4 kissat kissat4 kissat404",
    "Lingeling": "lgl lingeling",
    "MapleChrono": "mcb chrono chronobt maplechrono",
    "MapleCM": "mcm maplecm",
    "Maplesat": "mpl maple maplesat",
    "Mergesat3": "mg3 mgs3 mergesat3 mergesat30",
    "Minicard": "mc mcard minicard",
    "Minisat22": "m22 msat22 minisat22",
    "MinisatEP": "mep msat-ep minisat-ep minisatep",
    "MinisatGH": "mgh msat-gh minisat-gh minisatgh",
}
_FAMILIES = {alias: family for family, aliases in ALIASES.items() for alias in aliases.split()}


class NoSuchSolverError(Exception):
    pass


class Solver(Engine):
    def __init__(self, name: str = "m22", bootstrap_with: Any = None, use_timer: bool = False, **kwargs: Any) -> None:
        self.new(name, bootstrap_with, use_timer)

    def new(self, name: str = "m22", bootstrap_with: Any = None, use_timer: bool = False, **kwargs: Any) -> None:
        if self._family and not self._deleted:
            return
        if name.lower() not in _FAMILIES:
            edge.touch()
            raise NoSuchSolverError(name)
        self._family = _FAMILIES[name.lower()]
        self._start(bootstrap_with, use_timer)


class _Named(Engine):
    def __init__(
        self,
        bootstrap_with: Any = None,
        use_timer: bool = False,
        incr: bool = False,
        with_proof: bool = False,
        warm_start: bool = False,
        **kwargs: Any,
    ) -> None:
        self._start(bootstrap_with, use_timer)

    def new(self, bootstrap_with: Any = None, use_timer: bool = False, *args: Any, **kwargs: Any) -> None:
        if self._deleted:
            self._start(bootstrap_with, use_timer)


_names = {family.lower(): tuple(aliases.split()) for family, aliases in ALIASES.items()}
_names["cryptosat"] = _names.pop("cryptominisat")
SolverNames = type("SolverNames", (), _names)
globals().update({family: type(family, (_Named,), {"_family": family}) for family in ALIASES})

# The real module has no such list, so a star brings what it imports too.
EXPORTED = ["CNFPlus", "IDPool", "NoSuchSolverError", "Solver", "SolverNames", "process_time", "signal", *ALIASES]


def __getattr__(name: str) -> Any:
    if name != "__all__":
        raise edge.lacks("module 'pysat.solvers'", name)
    edge.approximated(NameError)
    return EXPORTED
