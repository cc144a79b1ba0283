"""Records the lines that run once the encoder has a model, and what they ask of it."""

from __future__ import annotations

import sys
from itertools import islice
from types import FrameType
from typing import Any

from .trace_lines import Lines

LONGEST_COMPARED = 2_000_000
MOST_READS = 50_000
MOST_STEPS = 3000


class Decoder:
    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self.forget()

    def forget(self) -> None:
        # By the number of solves so far, and line.
        self._reads: dict[tuple[int, int], dict[int, None] | None] = {}
        self._model: Any = None
        self._true: set[int] | None = None
        self._verdicts: dict[int, tuple[Any, int, bool]] = {}

    def follow(self, on: bool) -> None:
        sys.settrace(self._on_call if on else None)
        frame: FrameType | None = sys._getframe(1)
        while frame:
            if self._lines.is_own(frame.f_code.co_filename):
                frame.f_trace = self._on_call(frame) if on else None
            frame = frame.f_back

    def given(self, model: Any) -> None:
        self._model, self._verdicts = model, {}
        self._true = {literal for literal in model if literal > 0} if len(model) <= LONGEST_COMPARED else None
        self.note()

    def read(self, value: Any) -> Any:
        return _Watched(value, self, value is self._model) if self._is_model(value) else value

    def walked(self, value: Any) -> Any:
        if self._is_model(value):
            self.note()
        return value

    def note(self, variable: Any = None) -> None:
        key = (self._lines.solves, self._lines.here())
        reads = self._reads[key] = self._reads.get(key) or {}
        if type(variable) is int and variable and len(reads) < MOST_READS:
            reads[abs(variable)] = None

    def report(self) -> list[dict[str, Any]]:
        return [
            {"solves": solves, "line": line, "reads": None if reads is None else list(reads)}
            for (solves, line), reads in self._reads.items()
        ]

    def _on_call(self, frame: FrameType, *_: object) -> Any:
        code, solves = frame.f_code, self._lines.solves
        if not self._lines.is_own(code.co_filename):
            return None
        left = MOST_STEPS

        def ran(line: int) -> None:
            self._reads.setdefault((solves, self._lines.number(code.co_filename, line)), None)

        def on_line(frame: FrameType, event: str, _: object) -> Any:
            nonlocal left
            if event == "line":
                ran(frame.f_lineno)
                left -= 1
            if left == 0:
                # A walk over a sparse model takes millions of steps. The rest of its function is taken to run.
                for line in _lines_of(code):
                    if line > frame.f_lineno:
                        ran(line)
                frame.f_trace_lines = False
            return on_line

        return on_line

    def _is_model(self, value: Any) -> bool:
        """The model itself, or a collection that has just the same variables true."""
        if self._model is None or value is self._model:
            return self._model is not None
        if not self._true or type(value) not in (set, frozenset, list, tuple, dict) or len(value) < len(self._true):
            return False
        verdict = self._verdicts.get(id(value))
        if not verdict or 2 * verdict[1] < len(value) or (verdict[1] != len(value) == len(self._true)):
            plain = all(type(each) is int for each in islice(value, LONGEST_COMPARED + 1))
            same = plain and {each for each in value if each > 0 and _holds(value, each)} == self._true
            verdict = self._verdicts[id(value)] = (value, len(value), same)
        return verdict[2]


def _lines_of(code: Any) -> list[int]:
    """Empty before Python 3.10."""
    return [line for _, _, line in getattr(code, "co_lines", tuple)() if line]


def _holds(collection: Any, variable: int) -> bool:
    value = collection[variable] if type(collection) is dict else True
    return type(value) in (bool, int) and value > 0


class _Watched:
    def __init__(self, model: Any, decoder: Decoder, original: bool) -> None:
        self._model, self._decoder = model, decoder
        self._by_place = original or type(model) is not dict

    def __contains__(self, literal: Any) -> bool:
        self._decoder.note(literal)
        return literal in self._model

    def __getitem__(self, key: Any) -> Any:
        value = self._model[key]
        self._decoder.note(value if self._by_place else key)
        return value
