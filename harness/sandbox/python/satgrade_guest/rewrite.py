"""Runs a call with a small edit in one of the submission's files, which stays as it is on disk."""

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
def _compiled(path: str, at: int, end: int, text: str) -> CodeType:
    with open(path, "rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        source = file.read()
        return compile(source[:at] + text.encode("latin-1") + source[end:], path, "exec", dont_inherit=True)


class Rewritten:
    def __init__(self, root: str, rewrite: dict[str, Any]) -> None:
        self._path = os.path.join(root, rewrite["file"])
        self._edit = rewrite["at"], rewrite["end"], rewrite["text"]

    def code_of(self, path: str) -> CodeType | None:
        return _compiled(path, *self._edit) if path == self._path else None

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
