"""The modules that an encoder asked for in vain. The host decides whose fault that is."""

from __future__ import annotations

missing_modules: set[str] = set()


class MissingModules:
    """The last finder of all: whatever reaches it is not installed, even if the encoder then catches the error."""

    def find_spec(self, name: str, *_: object) -> None:
        missing_modules.add(name.partition(".")[0])
