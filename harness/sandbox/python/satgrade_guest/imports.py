"""What an encoder's imports find: the PySAT stand-ins, and modules loaded ahead of the forks."""

from __future__ import annotations

import importlib
import os
import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType

from . import edge, formula, pycosat, solvers

# These have no effect on being loaded, so loading them once for all calls changes nothing but the time.
HARMLESS = set("bisect collections copy dataclasses enum heapq itertools math operator string time typing".split())
BEYOND_CNF = re.compile(rb"from pysat\.formula import[^#\n]*(\*|\b(?!CNF|IDPool)[A-Z])")


def provide_solvers(real: bool, installed: bool) -> None:
    sys.modules["pycosat"] = pycosat
    if real:
        from .real_pysat import watch_real_pysat

        watch_real_pysat()
        importlib.import_module("pysat.solvers")
    else:
        _stand_in_for_pysat(installed)


def _stand_in_for_pysat(installed: bool) -> None:
    """Replaces pysat.formula and pysat.solvers. The rest of a real python-sat then builds on the stand-ins."""
    if installed:
        package = importlib.import_module("pysat")
    else:
        package = sys.modules["pysat"] = ModuleType("pysat")
        package.__path__ = []
        vars(package).update(__version__="1.9", __spec__=ModuleSpec("pysat", None, is_package=True))
        vars(package)["__getattr__"] = _lacking
        edge.watching = True
    for name, module in (("formula", formula), ("solvers", solvers)):
        sys.modules[f"pysat.{name}"] = module
        setattr(package, name, module)


def _lacking(name: str) -> object:
    raise edge.lacks("module 'pysat'", name)


def imports_of(entry: str, files: Mapping[str, bytes]) -> tuple[set[str], list[str]]:
    """What the entry seems to import, directly or not: the names of others' modules, and the paths of its own."""
    own = {path.rpartition("/")[2][:-3]: path for path in files if path.endswith(".py")}
    wanted: set[str] = set()
    paths = [entry]
    for path in paths:
        for name in map(bytes.decode, re.findall(rb"(?m)^\s*(?:from|import)[ \t]+([\w.]+)", files[path])):
            if (found := own.get(name.rpartition(".")[2])) and found not in paths:
                paths.append(found)
            if name.partition(".")[0] not in own:
                wanted.add(name)
    return wanted, paths[1:]


def compile_ahead(root: str, paths: list[str]) -> None:
    """Leaves their bytecode where `python` would, so that no call compiles them again."""
    sys.dont_write_bytecode = False
    for path in paths:
        with suppress(Exception):
            SourceFileLoader("", os.path.join(root, path)).get_code("")
    sys.dont_write_bytecode = True


def preload(wanted: set[str], sources: list[bytes], installed: list[str]) -> list[str]:
    """Loads those of the modules that are harmless or installed. Returns the installed ones that fail."""
    if "numpy" in wanted and any(b".random" in source for source in sources):
        wanted.add("numpy.random")

    if "pysat" in installed and sys.modules["pysat.formula"] is formula and any(map(BEYOND_CNF.search, sources)):
        with suppress(Exception):
            formula.real_formula()

    broken = []
    for name in sorted(wanted):
        top = name.partition(".")[0]
        if top in HARMLESS or top in installed:
            try:
                importlib.import_module(name)
            except Exception:
                if top not in sys.modules:
                    broken.append(top)
    return broken
