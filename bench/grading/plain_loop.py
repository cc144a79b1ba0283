"""How a course grades without satgrade: one process calls one submission's function on each case, under real PySAT.

Usage: plain_loop.py FILE FUNCTION CASES_JSON. Prints, as a JSON list, what each call returned: null where it raised.
"""

from __future__ import annotations

import contextlib
import json
import os
import runpy
import sys
from typing import Any


def main(path: str, function_name: str, cases_file: str) -> None:
    with open(cases_file) as file:
        cases: list[list[Any]] = json.load(file)
    answers: list[object] = [None] * len(cases)
    sys.path.insert(0, os.path.dirname(path))
    with contextlib.redirect_stdout(sys.stderr), contextlib.suppress(Exception):
        function = runpy.run_path(path)[function_name]
        for index, arguments in enumerate(cases):
            with contextlib.suppress(Exception):
                answers[index] = function(*arguments)
    print(json.dumps(answers))


main(*sys.argv[1:])
