"""Makes an interpreter look like a student's own, and the same on every machine."""

from __future__ import annotations

import builtins
import os
import random
import sys
from typing import Any

from .imports import provide_solvers
from .missing import MissingModules

PR_SET_CHILD_SUBREAPER = 36


def furnish(settings: dict[str, Any]) -> None:
    sys.path[:] = settings["path"]
    if settings["adoptOrphans"]:
        _adopt_orphans()
    # Python starts without `site`, for speed, and so without the exit() and quit() that students use.
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
    # The real one needs a terminal.
    user = os.environ.get("USER", "")
    vars(os)["getlogin"] = lambda: user
    _claim_cores(settings["cores"])
    _fix_default_seed()
    provide_solvers(settings["realPysat"], "pysat" in settings["modules"])


def watch_imports() -> None:
    sys.meta_path.append(MissingModules())


def seed_randomness(seed: int) -> None:
    random.seed(seed)
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed(seed)


def _fix_default_seed() -> None:
    seed = random.Random.seed

    def fixed_seed(self: random.Random, a: Any = None, version: int = 2) -> None:
        seed(self, 0 if a is None else a, version)

    random.Random.seed = fixed_seed  # type: ignore[method-assign]
    vars(random)["seed"] = vars(random)["_inst"].seed


def _claim_cores(cores: int) -> None:
    """A default pool has a worker for each core, which on a large machine would pass the limit on processes."""
    counts = {
        "cpu_count": lambda: cores,
        "process_cpu_count": lambda: cores,
        "sched_getaffinity": lambda pid: set(range(cores)),
    }
    vars(os).update({name: count for name, count in counts.items() if hasattr(os, name)})


def _adopt_orphans() -> None:
    """Keeps a fork's orphans below this process, where the host counts and ends them."""
    try:
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    except (ImportError, OSError, AttributeError):
        pass  # Not Linux: the process group has to do.
