"""Reduces Python's call stacks to the submission's own files and lines."""

from __future__ import annotations

import os
from typing import Any


class OwnCode:
    def __init__(self, root: str) -> None:
        self._prefix = root + os.sep

    def path_of(self, filename: str | None) -> str | None:
        return filename[len(self._prefix) :] if filename and filename.startswith(self._prefix) else None

    def describe(self, error: BaseException) -> dict[str, Any]:
        stack: list[dict[str, Any]] = []
        step = error.__traceback__
        while step:
            code = step.tb_frame.f_code
            if path := self.path_of(code.co_filename):
                stack.append({"file": path, "line": step.tb_lineno, "name": code.co_name})
            step = step.tb_next
        try:
            text = str(error)
        except Exception:
            text = ""
        if isinstance(error, SyntaxError) and (path := self.path_of(error.filename)):
            stack.append({"file": path, "line": error.lineno or 1})
            text = error.msg
        if isinstance(error, SystemExit):
            text = f"the encoder called exit({text}) instead of returning an answer"
        message = f"{type(error).__name__}: {text}" if text else type(error).__name__
        return {"kind": "raised", "message": message[:2000], "stack": stack[::-1][:200]}
