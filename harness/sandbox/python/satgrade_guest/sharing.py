"""Lets one fork answer several calls that allow it, since a fork costs a tiny puzzle more than all else together."""

from __future__ import annotations

import _thread
import sys
from time import process_time

# By then the fork has paid for itself, and what its calls leave lying about is still small.
MOST_SECONDS = 0.2


class Sharing:
    """Made in a fork, before any of the encoder's code has run there."""

    def __init__(self, root: str) -> None:
        self._root = root
        self._modules = dict(sys.modules)
        self._path, self._finders = sys.path[:], sys.meta_path[:]
        self._streams = sys.stdout, sys.stderr

    def tidy(self) -> bool:
        """Forgets the encoder's modules, so that the next call loads them anew. False if the fork should end."""
        if process_time() > MOST_SECONDS or _thread._count() > 0 or (sys.stdout, sys.stderr) != self._streams:
            return False
        for name, module in list(sys.modules.items()):
            if self._modules.get(name) is not module and self._is_own(module):
                del sys.modules[name]
        sys.path[:], sys.meta_path[:] = self._path, self._finders
        return True

    def _is_own(self, module: object) -> bool:
        spec = getattr(module, "__spec__", None)
        return spec is not None and self._root in f"{spec.origin} {spec.submodule_search_locations}"
