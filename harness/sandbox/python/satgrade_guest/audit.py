"""The `runtime` isolation level: an audit hook. It stops plain Python code; it is no wall against native code."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from typing import Any

# `subprocess` and `multiprocessing` go through children.py, which starts only a Python that is confined in turn.
STARTS_PROGRAM = {"os.exec", "os.posix_spawn", "os.spawn", "os.system", "pty.spawn"}
FORBIDDEN = {
    *(f"socket.{call}" for call in "getaddrinfo gethostbyaddr gethostbyname".split()),
    *(f"ctypes.{call}" for call in "call_function dlsym dlsym/handle".split()),
    *"os.killpg os.link os.symlink resource.prlimit sqlite3.connect".split(),
}
ADDRESSES = {f"socket.{call}" for call in "bind connect sendmsg sendto".split()}
AF_UNIX = 1
READS = {"os.listdir", "os.scandir"}
WRITES = {f"os.{call}" for call in "chdir chflags chmod chown mkdir remove rename rmdir truncate utime".split()}
WRITE_FLAGS = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
DEVICES = ["/dev/null", "/dev/urandom", "/dev/random"]
# What multiprocessing names outside the temporary folder: its shared heap, and in some versions its sockets.
SHARED_HEAP = "/dev/shm/pym-"
ABSTRACT_SOCKET = "\0listener-"


class ProgramDenied(PermissionError):
    """Another program would run outside the hook."""


def confine(scratch: str, readable: Iterable[str], secrets: Iterable[str]) -> None:
    """From here on this process reads only `readable`, less the secrets inside it, and writes only in `scratch`."""
    # The longest matching path decides: 0 is nothing, 1 reading, 2 writing too.
    rights = {os.path.realpath(path): 0 for path in secrets}
    rights.update({os.path.realpath(path): 1 for path in readable})
    rights.update({os.path.realpath(path): 2 for path in (scratch, *DEVICES)})
    realpath, dirname, fsdecode, getpgid, group = (
        os.path.realpath,
        os.path.dirname,
        os.fsdecode,
        os.getpgid,
        os.getpgrp(),
    )
    protected = (os.getppid(), group)

    def require(path: Any, right: int) -> None:
        if isinstance(path, int):
            return
        known = realpath(fsdecode("." if path is None else path))
        if known.startswith(SHARED_HEAP):
            return
        while known not in rights and dirname(known) != known:
            known = dirname(known)
        if rights.get(known, 0) < right:
            raise PermissionError(13, "encoders cannot use files outside their own folder", path)

    def hook(event: str, args: tuple[Any, ...]) -> None:
        if event == "open":
            require(args[0], 2 if args[2] & WRITE_FLAGS else 1)
        elif event in READS:
            require(args[0], 1)
        elif event in WRITES:
            for path in args[: 2 if event == "os.rename" else 1]:
                require(path, 2)
        elif event in ADDRESSES:
            if args[0].family != AF_UNIX:
                raise PermissionError(13, f"encoders cannot use {event}")
            if args[1] is not None and not fsdecode(args[1]).startswith(ABSTRACT_SOCKET):
                require(args[1], 2)
        elif event in STARTS_PROGRAM:
            raise ProgramDenied(13, "encoders cannot start other programs")
        elif event in FORBIDDEN or (event == "os.kill" and is_foreign(args[0])):
            raise PermissionError(13, f"encoders cannot use {event}")

    def is_foreign(pid: int) -> bool:
        return pid <= 0 or pid in protected or getpgid(pid) != group

    sys.addaudithook(hook)
