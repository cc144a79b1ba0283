"""One call of an encoder, in a fork that has run no student code before."""

from __future__ import annotations

import json
import os
import random
import reprlib
import sys
from time import process_time
from types import CodeType, ModuleType
from typing import TYPE_CHECKING, Any

from . import channel, formula, remote
from .audit import ProgramDenied
from .frames import OwnCode
from .missing import missing_modules
from .tracing import Tracer

if TYPE_CHECKING:
    from .trace_call import TracedCall

LONGEST_ANSWER = 2**20


class Encoder:
    def __init__(self, root: str, entry: str, source: bytes) -> None:
        self.own = OwnCode(root)
        self._path = os.path.join(root, entry)
        self._code: CodeType | Exception
        try:
            self._code = compile(source, self._path, "exec", dont_inherit=True)
        except Exception as error:
            self._code = error

    def load(self, function_name: str, traced: TracedCall | None) -> Any:
        if isinstance(self._code, Exception):
            raise self._code
        name = os.path.basename(self._path)[:-3]
        module = ModuleType(name)
        module.__file__ = self._path
        sys.modules.setdefault(name, module)
        sys.argv = [self._path]
        exec((traced and traced.code_of(self._path)) or self._code, vars(module))
        function = vars(module).get(function_name)
        if not callable(function):
            raise NameError(f"{os.path.basename(self._path)} defines no function {function_name}")
        return function


def answer(encoder: Encoder, call: dict[str, Any]) -> None:
    """Calls the encoder and sends its result."""
    pid = os.getpid()
    line = remote.open_line()
    tracer = Tracer(encoder.own, call["without"]) if "without" in call else None
    traced = None
    if "traced" in call:
        from .trace_call import TracedCall

        traced = TracedCall(encoder.own, call["traced"])
    _fix_randomness()
    result: dict[str, Any]
    try:
        function = encoder.load(call["functionName"], traced)
        with line:
            channel.post(channel.LOADED)
        result = {"kind": "returned", "value": _plain(function(*call["arguments"]))}
    except MemoryError:
        result = {"kind": "out-of-memory"}
    except ProgramDenied:
        result = {"kind": "process-denied"}
    except BaseException as error:
        result = encoder.own.describe(error)
    if os.getpid() != pid:
        return

    result["missingModules"] = sorted(missing_modules)[:100]
    result["transferSeconds"] = line.transfer_seconds
    result["encoderSeconds"] = process_time() - line.transfer_seconds
    if traced:
        result["trace"] = traced.report()
    if tracer:
        result["sites"] = list(tracer.sites())
    if call["wantsNames"]:
        result["names"] = [(number, str(name)) for pool in formula.pools for name, number in pool.obj2id.items()]
    with line:
        channel.send_json(channel.RESULT, result)


def _fix_randomness() -> None:
    seed = random.Random.seed

    def fixed_seed(self: random.Random, a: Any = None, version: int = 2) -> None:
        seed(self, 0 if a is None else a, version)

    random.Random.seed = fixed_seed  # type: ignore[method-assign]
    vars(random)["seed"] = vars(random)["_inst"].seed
    random.seed()
    if "numpy.random" in sys.modules:
        sys.modules["numpy.random"].seed(0)


def _plain(value: object) -> object:
    """The returned value as JSON holds it; where JSON cannot, a description that no judge takes for an answer."""
    try:
        text = json.dumps(value, default=_as_list, allow_nan=False)
    except (TypeError, ValueError, RecursionError):
        return {"type": type(value).__name__}
    return (
        json.loads(text) if len(text) <= LONGEST_ANSWER else {"type": type(value).__name__, "text": reprlib.repr(value)}
    )


def _as_list(value: Any) -> object:
    """Arrays and scalars of numpy, and ordered collections such as a deque."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__len__") and hasattr(value, "__getitem__") and not isinstance(value, (bytes, bytearray)):
        return list(value)
    raise TypeError
