"""Runs a call with small edits in the submission's files, which stay as they are on disk."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from importlib.machinery import SourceFileLoader
from types import CodeType
from typing import Any


@lru_cache(maxsize=8)
def _compiled(path: str, edits: tuple[tuple[int, int, str], ...]) -> CodeType:
    with open(path, "rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        source = file.read()
        for at, end, text in edits:
            source = source[:at] + text.encode("latin-1") + source[end:]
        return compile(source, path, "exec", dont_inherit=True)


class Rewritten:
    def __init__(self, root: str, rewrites: list[dict[str, Any]]) -> None:
        self._edits = [(os.path.join(root, each["file"]), (each["at"], each["end"], each["text"])) for each in rewrites]

    def code_of(self, path: str) -> CodeType | None:
        edits = tuple(edit for file, edit in self._edits if file == path)
        return _compiled(path, edits) if edits else None

    @contextmanager
    def imports(self) -> Iterator[None]:
        """The next call may share this process, so the loader is put back."""
        get_code = SourceFileLoader.get_code

        def rewritten_code(loader: SourceFileLoader, name: str) -> CodeType | None:
            return self.code_of(loader.path) or get_code(loader, name)

        SourceFileLoader.get_code = rewritten_code  # type: ignore[method-assign, assignment]
        try:
            yield
        finally:
            SourceFileLoader.get_code = get_code  # type: ignore[method-assign]
