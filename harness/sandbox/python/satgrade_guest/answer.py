"""What a function returned, as JSON can hold it."""

from __future__ import annotations

import json
import reprlib
from collections.abc import Iterable, Iterator
from typing import Any

LONGEST_ANSWER = 2**20
MOST_ITEMS = 2**16


class _NoAnswer(Exception):
    pass


def plain(value: object) -> object:
    """Any finite iterable is a list. What JSON cannot hold is a description that no judge takes for an answer.

    An iterator runs the encoder's code, so whatever it raises is the encoder's.
    """
    left = MOST_ITEMS

    def convert(part: Any, depth: int) -> object:
        nonlocal left
        left -= 1
        if left < 0 or depth > 8 or isinstance(part, (bytes, bytearray)):
            raise _NoAnswer
        if part is None or isinstance(part, (int, str, float, dict)):
            return part
        if hasattr(part, "tolist"):
            return convert(part.tolist(), depth + 1)
        if not isinstance(part, Iterable) and not (hasattr(part, "__len__") and hasattr(part, "__getitem__")):
            raise _NoAnswer
        items: Iterator[object] = iter(part)
        converted = []
        try:
            while True:
                converted.append(convert(next(items), depth + 1))
        except StopIteration as stop:
            # A generator function says "no solution" by `return -1`.
            return converted if converted or stop.value is None else convert(stop.value, depth + 1)

    description = {"type": type(value).__name__}
    try:
        result = convert(value, 0)
    except _NoAnswer:
        return description
    try:
        text = json.dumps(result, allow_nan=False)
    except (TypeError, ValueError, RecursionError):
        return description
    return json.loads(text) if len(text) <= LONGEST_ANSWER else {**description, "text": reprlib.repr(value)}
