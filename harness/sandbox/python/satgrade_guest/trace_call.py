"""A traced call: the submission's files are compiled with hooks, which report here. Loaded only for diagnosis."""

from __future__ import annotations

import builtins
import sys
import warnings
from collections import deque
from functools import cache
from types import BuiltinFunctionType, CodeType, FunctionType, MethodType
from typing import Any

from . import channel
from .frames import OwnCode
from .rewrite import Edits, Rewritten, edited_source
from .trace_clauses import Clauses
from .trace_decoder import Decoder
from .trace_lines import Lines
from .trace_numbers import Numbers
from .trace_source import ARGUMENTS, TracedSource

LIBRARIES = {"pysat", "pycosat", "pysolvers", __name__.partition(".")[0]}
ENCODINGS = ("CardEnc.", "PBEnc.")
COLLECTIONS = {list, set, deque}
MOST_PREPARED = 20


@cache
def traced_source(path: str, edits: Edits) -> TracedSource | None:
    """None for a file that does not compile, which then fails in the usual way."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return TracedSource(edited_source(path, edits), path)
    except (OSError, SyntaxError, ValueError, RecursionError):
        return None


def prepare(paths: list[str]) -> None:
    """Compiles ahead of the forks, once for all of them."""
    for path in [path for path in paths if path.endswith(".py")][:MOST_PREPARED]:
        traced_source(path, ())


def _own_locals() -> dict[str, Any]:
    return {name: value for name, value in sys._getframe(1).f_locals.items() if name != ARGUMENTS}


class TracedCall:
    """Patches for good, which is safe because each call has a process of its own."""

    def __init__(self, own: OwnCode, request: dict[str, Any], rewritten: Rewritten) -> None:
        self._own = own
        self._rewritten = rewritten
        self._lines = lines = Lines(own)
        self._clauses = clauses = Clauses(lines)
        self._numbers = numbers = Numbers(lines, request["renumber"])
        self._decoder = decoder = Decoder(lines)
        self._outlines: dict[str, Any] = {}
        # Methods that were called before: the library's that take one clause, and those that are not the library's.
        self._adders: set[object] = set()
        self._own_methods: set[object] = set()
        hooks = [clauses.built, clauses.spread, clauses.got, numbers.entered, numbers.returned, numbers.named]
        for hook in (*hooks, numbers.stored, self.read, decoder.walked, self.callee):
            setattr(builtins, f"__trace_{hook.__name__}__", hook)
        post = channel.post

        def watched_post(kind: int, payload: bytes | bytearray = b"") -> None:
            self._on_frame(kind)
            post(kind, payload)

        channel.post = watched_post

    def code_of(self, path: str) -> CodeType | None:
        file = self._own.path_of(path)
        source = traced_source(path, self._rewritten.edits_of(path)) if file else None
        if file and source:
            self._outlines[file] = source.outline
        return source.code if source else None

    def read(self, value: Any) -> Any:
        """Gives what to index, or to look in, in the value's place."""
        self._numbers.renumbering.used(value)
        return self._decoder.read(value)

    def callee(self, function: Any) -> Any:
        """Gives what to call in the function's place: itself, unless it takes clauses."""
        kind = type(function)
        if kind is MethodType and type(function.__func__) is FunctionType:
            if function.__func__ in self._adders:
                return self._adding(function)
            if function.__func__ in self._own_methods:
                return function
        elif function is locals:
            return _own_locals
        if kind is BuiltinFunctionType:
            owner = function.__self__
            if type(owner) in COLLECTIONS:
                self._clauses.changed(owner)
                return self._keeping(function) if function.__name__ in ("append", "add") else function
            self._numbers.renumbering.used(owner)
            if type(owner) is dict and function.__name__ == "setdefault":
                self._numbers.used(owner, "table")
        elif kind is MethodType and "obj2id" in getattr(function.__self__, "__dict__", ()):
            self._numbers.used(function.__self__, "pool")
            return function
        elif kind is not MethodType and kind is not FunctionType and not isinstance(function, type):
            return function
        is_library = str(function.__module__).partition(".")[0] in LIBRARIES
        if kind is MethodType and type(function.__func__) is FunctionType:
            if not is_library:
                self._own_methods.add(function.__func__)
            elif function.__name__ in ("append", "add_clause"):
                self._adders.add(function.__func__)
        return self._handing(function) if is_library else function

    def report(self) -> dict[str, Any]:
        sys.settrace(None)
        return {
            **self._clauses.report(),
            "numberings": self._numbers.report(),
            "decoder": self._decoder.report(),
            "outlines": [{"file": file, "statements": each} for file, each in self._outlines.items()],
            "lines": self._lines.report(),
        }

    def _keeping(self, method: Any) -> Any:
        def call(*arguments: Any) -> Any:
            if arguments:
                self._clauses.keep(arguments[0])
            return method(*arguments)

        return call

    def _adding(self, method: Any) -> Any:
        def call(*arguments: Any, **named: Any) -> Any:
            if len(arguments) == 1 and not named:
                return method(self._clauses.hand(arguments[0]))
            return self._handing(method)(*arguments, **named)

        return call

    def _handing(self, function: Any) -> Any:
        # `CardEnc.equals` makes clauses. `CNF(from_string=text)` only holds those that were made elsewhere.
        copies = isinstance(function, type) or function.__name__ == "copy"

        def call(*arguments: Any, **named: Any) -> Any:
            solves, hand = self._lines.solves, self._clauses.hand
            result = function(*map(hand, arguments), **{name: hand(value) for name, value in named.items()})
            if self._lines.solves > solves:
                self._decoder.follow(result is True or isinstance(result, list))
            if isinstance(result, list) and (self._lines.solves > solves or function.__name__ == "get_model"):
                self._decoder.given(result)
            elif result is not None and not copies:
                if function.__qualname__.startswith(ENCODINGS):
                    self._numbers.encoded(function.__qualname__, [*arguments, *named.values()], result.clauses)
                self._clauses.made_by_library(result)
            return result

        return call

    def _on_frame(self, kind: int) -> None:
        if kind == channel.SOLVE:
            self._clauses.hand_all()
            self._numbers.read_tables()
            self._lines.solves += 1
        elif kind == channel.LOADED and self._lines.solves:
            # An example that was solved while the file loaded says nothing about this puzzle.
            self._lines.solves = 0
            self._clauses.forget_handed()
            self._numbers.forget()
            self._decoder.forget()
            self._decoder.follow(False)
