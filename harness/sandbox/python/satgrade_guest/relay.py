"""Carries the solves of an encoder's child processes to the host.

A pool kills its workers at any moment, so none may write to the host or hold a lock on it. Each has a socket of its own
to a thread of the call's first process, which passes on whole requests only.
"""

from __future__ import annotations

import os
import struct
from _thread import allocate_lock, start_new_thread
from typing import Any

from . import channel, edge, remote

DESCRIPTOR = struct.Struct("i")

# Every descendant inherits this socket, and hands one end of its own connection in through it.
_door: int | None = None
_opening = allocate_lock()


def door() -> int:
    """Opened when the first child is about to start, since most calls have none."""
    import _socket

    global _door
    with _opening:
        if _door is None:
            inside, outside = _socket.socketpair(_socket.AF_UNIX, _socket.SOCK_DGRAM)
            start_new_thread(_admit, (inside,))
            _door = outside.detach()
        return _door


def become_child(inherited: int) -> None:
    global _door, _opening
    _door, _opening = inherited, allocate_lock()
    channel.divert(_connect)
    remote.open_line()


def inherited_door() -> int:
    assert _door is not None
    return _door


def _connect() -> int:
    import _socket

    ours, theirs = _socket.socketpair()
    entrance = _socket.socket(_socket.AF_UNIX, _socket.SOCK_DGRAM, 0, os.dup(inherited_door()))
    # socket.setdefaulttimeout would leave them non-blocking.
    for each in (ours, theirs, entrance):
        each.setblocking(True)
    entrance.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, DESCRIPTOR.pack(theirs.fileno()))])
    entrance.close()
    theirs.close()
    return int(ours.detach())


def _admit(inside: Any) -> None:
    inside.setblocking(True)
    while True:
        for _, _, data in inside.recvmsg(1, 64)[1]:
            start_new_thread(_serve, DESCRIPTOR.unpack_from(data))


def _serve(descriptor: int) -> None:
    edge.touch()
    chunks: list[bytearray] = []
    try:
        with open(descriptor, "rb") as frames:
            while len(header := frames.read(channel.HEADER.size)) == channel.HEADER.size:
                kind, size = channel.HEADER.unpack(header)
                if len(payload := frames.read(size)) != size:
                    break
                if kind == channel.RESET:
                    chunks = []
                elif kind == channel.CLAUSES:
                    chunks.append(bytearray(payload))
                elif kind == channel.SOLVING:
                    remote.line.tell(kind)
                elif kind in (channel.SOLVE, channel.SOLVED):
                    model = remote.line.ask(chunks, kind, payload)
                    reply = channel.HEADER.pack(channel.MODEL, len(model)) + model
                    while reply:
                        reply = reply[os.write(descriptor, reply) :]
    except OSError:
        pass  # The child was killed while it waited for its model.
