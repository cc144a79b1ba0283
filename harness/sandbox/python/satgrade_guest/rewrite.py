"""Runs a call with the submission's files changed, by small edits or a trace's hooks, but not on disk."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from importlib.machinery import SourceFileLoader
from types import CodeType
from typing import Any

Edits = tuple[tuple[int, int, str], ...]
CodeOf = Callable[[str], "CodeType | None"]


def edited_source(path: str, edits: Edits) -> bytes:
    with open(path, "rb") as file:
        source = file.read()
    for at, end, text in edits:
        source = source[:at] + text.encode("latin-1") + source[end:]
    return source


@lru_cache(maxsize=8)
def _compiled(path: str, edits: Edits) -> CodeType:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return compile(edited_source(path, edits), path, "exec", dont_inherit=True)


class Rewritten:
    def __init__(self, root: str, rewrites: list[dict[str, Any]]) -> None:
        self._edits = [(os.path.join(root, each["file"]), (each["at"], each["end"], each["text"])) for each in rewrites]

    def edits_of(self, path: str) -> Edits:
        return tuple(edit for file, edit in self._edits if file == path)

    def code_of(self, path: str) -> CodeType | None:
        edits = self.edits_of(path)
        return _compiled(path, edits) if edits else None


@contextmanager
def importing(code_of: CodeOf) -> Iterator[None]:
    """The next call may share this process, so the loader is put back."""
    get_code = SourceFileLoader.get_code

    def changed_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        return code_of(loader.path) or get_code(loader, name)

    SourceFileLoader.get_code = changed_code  # type: ignore[method-assign, assignment]
    try:
        yield
    finally:
        SourceFileLoader.get_code = get_code  # type: ignore[method-assign]
