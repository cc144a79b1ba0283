"""Frames to and from the host. ../../protocol.ts describes them."""

from __future__ import annotations

import json
import os
import struct
from collections.abc import Callable
from typing import Any

CHANNEL = 3
LOAD, CALL, MODEL, READY, RESET, CLAUSES, SOLVE, LOADED, RESULT = range(1, 10)
EDGE, CONCURRENT, SOLVING, SOLVED = range(20, 24)
END_OF_OUTPUT = b"\0satgrade: end of output\0"
HEADER = struct.Struct("<ii")
MOST_WAITING = 2**17

# Each write wakes the host, which can cost more than a small case does. So frames that need no answer wait here.
_waiting = bytearray()
_descriptor = CHANNEL
_connect: Callable[[], int] | None = None


def divert(connect: Callable[[], int]) -> None:
    """In a child of the encoder's: frames go to the descriptor that this opens, once there is one to send."""
    global _connect
    _connect = connect
    _waiting.clear()


def post(kind: int, payload: bytes | bytearray = b"") -> None:
    """Sends a frame along with the next one, or once enough is waiting."""
    _waiting.extend(HEADER.pack(kind, len(payload)) + payload)
    if len(_waiting) > MOST_WAITING:
        flush()


def flush() -> None:
    global _connect, _descriptor
    if _connect:
        _descriptor, _connect = _connect(), None
    while _waiting:
        del _waiting[: os.write(_descriptor, _waiting)]


def send(kind: int, payload: bytes | bytearray = b"") -> None:
    post(kind, payload)
    flush()


def send_json(kind: int, value: object) -> None:
    send(kind, json.dumps(value).encode())


def receive() -> bytes:
    """The next frame's payload. The order of frames is fixed, so its kind is known."""
    return _read(HEADER.unpack(_read(HEADER.size))[1])


def receive_json() -> Any:
    return json.loads(receive())


def _read(size: int) -> bytes:
    parts = []
    while size:
        parts.append(os.read(_descriptor, size))
        if not parts[-1]:
            os._exit(0)
        size -= len(parts[-1])
    return b"".join(parts)
