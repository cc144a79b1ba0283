"""Clauses to the protocol's words and back, refusing what PySAT refuses."""

from __future__ import annotations

import marshal
import struct
from collections.abc import Iterator
from typing import Any

HIGHEST_VARIABLE = 2**31 - 1


def checked(clause: Any) -> list[int]:
    try:
        literals = iter(clause)
    except TypeError:
        raise RuntimeError("Object does not seem to be an iterable.") from None
    result = []
    for literal in literals:
        if not isinstance(literal, int):
            raise TypeError("integer expected")
        if literal == 0:
            raise ValueError("non-zero integer expected")
        if abs(literal) > HIGHEST_VARIABLE:
            raise OverflowError(f"variable {abs(literal)} is above the highest possible, {HIGHEST_VARIABLE}")
        result.append(int(literal))
    return result


def pack(clauses: list[Any]) -> bytearray:
    return _pack_plain(clauses) or _pack_plain([checked(clause) for clause in clauses])


def _pack_plain(clauses: list[Any]) -> bytearray:
    """Packs lists and tuples of non-zero 32-bit integers with no loop in Python; gives nothing for anything else.

    marshal's format 2 writes each of those as a tag byte and a 32-bit length or value, so without every fifth byte
    its output is the protocol's own. Anything else shows as another tag; only a zero gives four zero bytes in a row.
    """
    try:
        data = bytearray(marshal.dumps(clauses, 2))
    except ValueError:
        return bytearray()
    sequences = data[::5].translate(None, b"i")
    if len(sequences) != len(clauses) + 1 or sequences.translate(None, b"[(") or b"i\0\0\0\0" in data:
        return bytearray()
    del data[::5]
    del data[:4]
    return data


def words_of(data: bytes | bytearray) -> tuple[int, ...]:
    return struct.unpack(f"<{len(data) // 4}i", data)


def unpack(data: bytearray) -> Iterator[tuple[int, ...]]:
    words = words_of(data)
    at = 0
    while at < len(words):
        yield words[at + 1 : at + 1 + words[at]]
        at += 1 + words[at]
