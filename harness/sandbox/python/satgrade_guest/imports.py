"""What an encoder's imports find: the PySAT stand-ins, and modules loaded ahead of the forks."""

from __future__ import annotations

import builtins
import importlib
import re
import sys
from collections.abc import Mapping
from types import ModuleType

from . import formula, solvers

# These have no effect on being loaded, so loading them once for all calls changes nothing but the time.
HARMLESS = set("bisect collections copy dataclasses enum heapq itertools math operator string time typing".split())


def stand_in_for_pysat(installed: bool) -> None:
    """Replaces pysat.formula and pysat.solvers. The rest of a real python-sat then builds on the stand-ins."""
    if installed:
        package = importlib.import_module("pysat")
    else:
        package = sys.modules["pysat"] = ModuleType("pysat")
        package.__path__ = []
    for name, module in (("formula", formula), ("solvers", solvers)):
        sys.modules[f"pysat.{name}"] = module
        setattr(package, name, module)


def preload(entry: str, files: Mapping[str, bytes], installed: list[str]) -> list[str]:
    """Loads the standard and installed modules that the entry will import. Returns the installed ones that fail."""
    own = {path.rpartition("/")[2][:-3]: source for path, source in files.items() if path.endswith(".py")}
    wanted: set[str] = set()
    sources = [files[entry]]
    for source in sources:
        for name in map(bytes.decode, re.findall(rb"(?m)^\s*(?:from|import)[ \t]+([\w.]+)", source)):
            if name in own and name not in wanted:
                sources.append(own[name])
            wanted.add(name)
    if "numpy" in wanted and any(b".random" in source for source in sources):
        wanted.add("numpy.random")

    broken = []
    for name in sorted(wanted):
        top = name.partition(".")[0]
        if top not in own and (top in HARMLESS or top in installed):
            try:
                importlib.import_module(name)
            except Exception:
                if top not in sys.modules:
                    broken.append(top)
    return broken


def restore_site_builtins() -> None:
    """Python starts without `site`, for speed, and so without the exit() and quit() that students use."""
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
