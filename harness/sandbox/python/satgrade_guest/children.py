"""Makes each Python process that an encoder starts a guest like itself: same stand-ins, same audit, fixed seeds."""

from __future__ import annotations

import _posixsubprocess
import marshal
import os
import re
import sys
from itertools import count
from typing import Any

from . import relay
from .audit import ProgramDenied, confine
from .layout import Layout
from .machine import furnish, seed_randomness, watch_imports

# Stands before a new interpreter's own program. It is given a descriptor of a file, and the file's size.
PROLOGUE = """\
def prologue():
    import marshal, posix
    (install, guest), state = marshal.loads(posix.pread({}, {}, 0))
    type(lambda: 0)(install, globals())(guest)
    from satgrade_guest.children import resume
    return resume((install, guest), **state)
globals().pop("prologue")()
"""
PYTHON = re.compile(r"python(3(\.\d+)?)?")
TAKES_VALUE = ("-W", "-X")


class Children:
    """Made once for each interpreter, before anything can have imported `subprocess`."""

    def __init__(self, boot: Any, settings: dict[str, Any]) -> None:
        self._boot, self._settings = boot, settings
        self._fork_exec = _posixsubprocess.fork_exec
        self._seeds = count(1)
        self._seed = 0
        vars(_posixsubprocess)["fork_exec"] = self._start_program

    def follow(self) -> None:
        """From here on this process is the encoder's."""
        os.register_at_fork(before=self._before_fork, after_in_child=self._in_fork)

    def _before_fork(self) -> None:
        relay.door()
        self._seed = next(self._seeds)

    def _in_fork(self) -> None:
        relay.become_child(relay.inherited_door())
        seed_randomness(self._seed)

    def _start_program(self, args: Any, programs: Any, close: bool, kept: tuple[int, ...], *rest: Any) -> int:
        """Both `subprocess` and `multiprocessing` end up here."""
        parted = _python_command([os.fsdecode(arg) for arg in args])
        if not parted:
            if self._settings["confine"]:
                raise ProgramDenied(13, "encoders cannot start other programs")
            return self._fork_exec(args, programs, close, kept, *rest)
        options, program = parted
        door = relay.door()
        state = {
            "settings": self._settings,
            "door": door,
            "seed": next(self._seeds),
            "program": program,
        }
        parcel = marshal.dumps((self._boot, state))
        path = os.path.join(self._settings["scratch"], f".parcel-{os.getpid()}-{state['seed']}")
        with open(path, "w+b") as file:
            os.remove(path)
            file.write(parcel)
            file.flush()
            command = [sys.executable, "-S", "-B", *options, "-c", PROLOGUE.format(file.fileno(), len(parcel))]
            kept = tuple(sorted({*kept, door, file.fileno()}))
            return self._fork_exec(command, [os.fsencode(sys.executable)], close, kept, *rest)


def _python_command(args: list[str]) -> tuple[list[str], list[str]] | None:
    """Its options, and the rest: `-c code`, `-m module` or a file, with arguments. None for any other command."""
    if args[0] != sys.executable and not PYTHON.fullmatch(os.path.basename(args[0])):
        return None
    for at in range(1, len(args)):
        if args[at] in ("-c", "-m") or not (args[at].startswith("-") or args[at - 1] in TAKES_VALUE):
            return args[1:at], args[at:]
    return None


def resume(boot: Any, settings: dict[str, Any], door: int, seed: int, program: list[str]) -> None:
    """Sets a new interpreter up as serve.py does a fork, and runs its program as `python` would."""
    children = Children(boot, settings)
    furnish(settings)
    import runpy

    children.follow()
    relay.become_child(door)
    Layout(**settings["layout"]).enter()
    watch_imports()
    seed_randomness(seed)
    if settings["confine"]:
        confine(settings["scratch"], **settings["confine"])
    if program[0] == "-c":
        sys.argv = ["-c", *program[2:]]
        exec(program[1], vars(sys.modules["__main__"]))
    elif program[0] == "-m":
        sys.argv = program[1:]
        sys.path.insert(0, os.getcwd())
        runpy.run_module(program[1], run_name="__main__", alter_sys=True)
    else:
        sys.argv = program
        sys.path.insert(0, os.path.dirname(os.path.abspath(program[0])))
        runpy.run_path(program[0], run_name="__main__")


def release_semaphores() -> None:
    """A call skips Python's exit handlers. Below bubblewrap, a spawned pool's semaphores would outlast it."""
    util = sys.modules.get("multiprocessing.util")
    for finalizer in list(getattr(util, "_finalizer_registry", {}).values()):
        if getattr(finalizer._callback, "__qualname__", "") == "SemLock._cleanup":
            finalizer()
