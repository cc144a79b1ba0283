"""A formula whose solving happens in the host."""

from __future__ import annotations

import struct
from _thread import allocate_lock, get_ident
from collections.abc import Iterator
from time import process_time
from typing import Any

from . import channel
from .packing import pack, unpack, words_of


class Line:
    """One process's use of its channel. The other end holds one formula at a time, and threads take turns."""

    def __init__(self) -> None:
        self.transfer_seconds = 0.0
        self.lock = allocate_lock()
        self._thread = get_ident()
        self._held: list[bytearray] = []
        self._sent = 0
        self._told: set[int] = set()

    def show(self, chunks: list[bytearray]) -> None:
        """Makes these chunks the host's formula, sending only what it lacks. The caller holds the lock."""
        if self._held is not chunks:
            channel.post(channel.RESET)
            self._held, self._sent = chunks, 0
        for chunk in chunks[self._sent :]:
            channel.post(channel.CLAUSES, chunk)
            self._sent += 1

    def ask(self, chunks: list[bytearray], kind: int, payload: bytes) -> bytes:
        if get_ident() != self._thread:
            self.tell_once(channel.CONCURRENT)
        with self.lock:
            self.show(chunks)
            channel.send(kind, payload)
            return channel.receive()

    def tell(self, kind: int) -> None:
        with self.lock:
            channel.send(kind)

    def tell_once(self, kind: int) -> None:
        with self.lock:
            if kind not in self._told:
                self._told.add(kind)
                channel.send(kind)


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
            with line.lock:
                line.show(self.chunks)
            line.transfer_seconds += process_time() - start

    def ask(self, kind: int, words: list[int]) -> tuple[int, ...]:
        """The words of the host's `model` frame. Where a limit is passed, the host ends this process instead."""
        return words_of(line.ask(self.chunks, kind, struct.pack(f"<{len(words)}i", *words)))

    def solve(self, assumptions: list[int]) -> tuple[int, ...] | None:
        """The true variables, or None if unsatisfiable."""
        reply = self.ask(channel.SOLVE, assumptions)
        self.highest_variable = reply[1]
        return reply[2:] if reply[0] else None

    def clauses(self) -> Iterator[tuple[int, ...]]:
        for chunk in self.chunks:
            yield from unpack(chunk)
