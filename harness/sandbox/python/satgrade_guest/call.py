"""One call of an encoder, in a fork."""

from __future__ import annotations

import os
import sys
from contextlib import nullcontext
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from time import process_time
from types import CodeType, ModuleType
from typing import Any, NoReturn

from . import channel, edge, id_pool, remote
from .answer import plain
from .audit import ProgramDenied
from .children import release_semaphores
from .frames import OwnCode
from .layout import Layout
from .machine import seed_randomness
from .missing import missing_modules
from .rewrite import CodeOf, Rewritten, importing


class Encoder:
    def __init__(self, root: str, entry: str, source: bytes, layout: Layout, incomplete: list[str]) -> None:
        self.root = root
        self.own = OwnCode(root)
        self.layout = layout
        self._incomplete = incomplete
        self._path = os.path.join(root, entry)
        self._code: CodeType | Exception
        try:
            self._code = compile(source, self._path, "exec", dont_inherit=True)
        except Exception as error:
            self._code = error

    def load(self, function_name: str, code_of: CodeOf) -> Any:
        if isinstance(self._code, Exception):
            raise self._code
        sys.argv = [self._path]
        name = self.layout.module
        if name in self.layout.aliases:
            module = import_module(name)
        else:
            module = ModuleType(name)
            loader = SourceFileLoader(name, self._path)
            spec = ModuleSpec(name, loader, origin=self._path)
            vars(module).update(__file__=self._path, __package__="", __loader__=loader, __spec__=spec)
            sys.modules.setdefault(name, module)
            exec(code_of(self._path) or self._code, vars(module))
        function = vars(module).get(function_name)
        if not callable(function):
            raise NameError(f"{os.path.basename(self._path)} defines no function {function_name}")
        return function

    def look_for_other_causes(self, error: BaseException) -> None:
        """An error may come of the stand-in, or of a package that was installed without a promised extra."""
        edge.failed_with(error)
        step = error.__traceback__
        while step:
            package = str(step.tb_frame.f_globals.get("__name__")).partition(".")[0]
            if package in self._incomplete:
                missing_modules.add(package)
            step = step.tb_next


def answer(encoder: Encoder, call: dict[str, Any]) -> None:
    """Calls the encoder and sends its result."""
    pid, start = os.getpid(), process_time()
    line = remote.open_line()
    rewritten = Rewritten(encoder.root, call.get("rewrites", []))
    traced = None
    if "traced" in call:
        from .trace_call import TracedCall

        traced = TracedCall(encoder.own, call["traced"], rewritten)
    code_of = (traced or rewritten).code_of
    seed_randomness(0)
    encoder.layout.enter()
    result: dict[str, Any]
    try:
        with importing(code_of) if traced or "rewrites" in call else nullcontext():
            function = encoder.load(call["functionName"], code_of)
            with line.lock:
                channel.post(channel.LOADED)
            result = {"kind": "returned", "value": plain(function(*call["arguments"]))}
    except MemoryError:
        result = {"kind": "out-of-memory"}
    except ProgramDenied:
        result = {"kind": "process-denied"}
    except BaseException as error:
        if os.getpid() != pid:
            _end_fork(error.code if isinstance(error, SystemExit) else 1)
        encoder.look_for_other_causes(error)
        result = encoder.own.describe(error)
    if os.getpid() != pid:
        _end_fork(0)
    release_semaphores()

    result["missingModules"] = sorted(missing_modules)[:100]
    result["transferSeconds"] = line.transfer_seconds
    result["encoderSeconds"] = process_time() - start - line.transfer_seconds
    if traced:
        result["trace"] = traced.report()
    if call["wantsNames"]:
        result["names"] = [(number, str(name)) for pool in id_pool.pools for name, number in pool.obj2id.items()]
    # Never released: a thread that is still solving must send nothing after the result.
    line.lock.acquire()
    channel.send_json(channel.RESULT, result)


def _end_fork(code: object) -> NoReturn:
    """A process that the encoder forked has left the function, and ends as it would at the end of a script."""
    try:
        sys.stdout.flush()
    finally:
        os._exit(code if isinstance(code, int) else int(code is not None))
