"""Numbers the submission's lines, and finds those that are running."""

from __future__ import annotations

import sys
from types import FrameType
from typing import Any

from .frames import OwnCode

Stack = tuple[int, ...]
# The flags of generators and coroutines, which may have another caller each time that they resume.
RESUMES = 0x20 | 0x80 | 0x200
MOST_FRAMES = 64


class Lines:
    def __init__(self, own: OwnCode) -> None:
        # How many solves the host has been asked for in this call.
        self.solves = 0
        self._own = own
        self._is_own: dict[str, bool] = {}
        self._numbers: dict[tuple[str, int], int] = {}
        # Recent frames, each with the stack below it and its own stack at each instruction.
        self._running: dict[FrameType, tuple[Stack, dict[int, Stack]]] = {}

    def is_own(self, filename: str) -> bool:
        if filename not in self._is_own:
            self._is_own[filename] = self._own.path_of(filename) is not None
        return self._is_own[filename]

    def number(self, filename: str, line: int) -> int:
        return self._numbers.setdefault((filename, line), len(self._numbers))

    def stack(self) -> Stack:
        """Innermost first."""
        return self._stack_from(sys._getframe(2))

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

    def _stack_from(self, frame: FrameType | None) -> Stack:
        fresh = []
        stack: Stack = ()
        while frame:
            if known := self._running.get(frame):
                below, stacks = known
                stack = stacks.get(frame.f_lasti) or stacks.setdefault(frame.f_lasti, self._onto(below, frame))
                break
            if self._is_own.get(name := frame.f_code.co_filename) is not False and self.is_own(name):
                fresh.append(frame)
            frame = frame.f_back
        if fresh and len(self._running) > MOST_FRAMES:
            self._running.clear()
        steady = True
        for frame in reversed(fresh):
            steady = steady and not frame.f_code.co_flags & RESUMES
            if steady:
                self._running[frame] = (stack, {})
            stack = self._onto(stack, frame)
        return stack

    def _onto(self, below: Stack, frame: FrameType) -> Stack:
        return (self.number(frame.f_code.co_filename, frame.f_lineno), *below)
