"""Numbers the submission's lines, and finds those that are running."""

from __future__ import annotations

import sys
from types import FrameType
from typing import Any

from .frames import OwnCode

Stack = tuple[int, ...]


class Lines:
    def __init__(self, own: OwnCode) -> None:
        # How many solves the host has been asked for in this call.
        self.solves = 0
        self._own = own
        self._is_own: dict[str, bool] = {}
        self._numbers: dict[tuple[str, int], int] = {}

    def is_own(self, filename: str) -> bool:
        if filename not in self._is_own:
            self._is_own[filename] = self._own.path_of(filename) is not None
        return self._is_own[filename]

    def number(self, filename: str, line: int) -> int:
        return self._numbers.setdefault((filename, line), len(self._numbers))

    def stack(self) -> Stack:
        """Innermost first."""
        lines = []
        frame: FrameType | None = sys._getframe(1)
        while frame:
            filename = frame.f_code.co_filename
            if self._is_own.get(filename) is not False and self.is_own(filename):
                lines.append(self.number(filename, frame.f_lineno))
            frame = frame.f_back
        return tuple(lines)

    def here(self, skipping: int = 0) -> int:
        """The innermost running line after so many others, or -1."""
        frame: FrameType | None = sys._getframe(1)
        while frame:
            if self.is_own(frame.f_code.co_filename):
                if skipping == 0:
                    return self.number(frame.f_code.co_filename, frame.f_lineno)
                skipping -= 1
            frame = frame.f_back
        return -1

    def report(self) -> list[dict[str, Any]]:
        return [{"file": self._own.path_of(filename), "line": line} for filename, line in self._numbers]
