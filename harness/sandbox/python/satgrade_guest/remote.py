"""A formula whose solving happens in the host."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterator
from time import process_time
from typing import Any

from . import channel
from .packing import pack, unpack, words_of


class Line:
    """One call's use of the channel. The host holds one formula at a time, and threads and forks take turns."""

    def __init__(self) -> None:
        self.transfer_seconds = 0.0
        self._held: list[bytearray] = []
        self._sent = 0
        self._forked = False
        self._take, self._give = os.pipe()
        os.write(self._give, b".")
        os.register_at_fork(before=self._before_fork)

    def _before_fork(self) -> None:
        with self:
            self._forked = True
            channel.flush()

    def __enter__(self) -> None:
        os.read(self._take, 1)

    def __exit__(self, *_: object) -> None:
        os.write(self._give, b".")

    def show(self, chunks: list[bytearray]) -> None:
        """Makes these chunks the host's formula, sending only what it lacks."""
        if self._held is not chunks or self._forked:
            channel.post(channel.RESET)
            self._held, self._sent = chunks, 0
        for chunk in chunks[self._sent :]:
            channel.post(channel.CLAUSES, chunk)
        self._sent = len(chunks)


line: Line


def open_line() -> Line:
    global line
    line = Line()
    return line


class RemoteFormula:
    def __init__(self) -> None:
        self.chunks: list[bytearray] = []

    def add(self, clauses: list[Any]) -> None:
        """Passes the clauses on without waiting for a solve, so that the host stops an endless stream of them."""
        if clauses:
            start = process_time()
            self.chunks.append(pack(clauses))
            with line:
                line.show(self.chunks)
            line.transfer_seconds += process_time() - start

    def solve(self, assumptions: list[int]) -> tuple[int, ...] | None:
        """The true variables, or None if unsatisfiable. Where the solver gives up, the host ends this process."""
        with line:
            line.show(self.chunks)
            channel.send(channel.SOLVE, struct.pack(f"<{len(assumptions)}i", *assumptions))
            reply = words_of(channel.receive())
        self.highest_variable = reply[1]
        return reply[2:] if reply[0] else None

    def clauses(self) -> Iterator[tuple[int, ...]]:
        for chunk in self.chunks:
            yield from unpack(chunk)
