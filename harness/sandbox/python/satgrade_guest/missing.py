"""The modules that an encoder asked for in vain. The host decides whose fault that is."""

from __future__ import annotations

from . import edge

missing_modules: set[str] = set()

PYTHON_SAT = ("pysat", "pysolvers", "pycard")


class MissingModules:
    """The last finder of all: whatever reaches it is not installed, even if the encoder then catches the error."""

    def find_spec(self, name: str, *_: object) -> None:
        top = name.partition(".")[0]
        missing_modules.add(top)
        if top in PYTHON_SAT:
            edge.touch()
