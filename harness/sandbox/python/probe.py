"""Describes this interpreter to the host as JSON, and compiles the guest for it. The argument lists packages."""

from __future__ import annotations

import binascii
import importlib.util
import json
import marshal
import os
import re
import sys


def compile_guest(folder: str) -> bytes:
    modules = {}
    for name in os.listdir(folder):
        if name.endswith(".py"):
            with open(os.path.join(folder, name), "rb") as source:
                module = f"satgrade_guest.{name[:-3]}".replace(".__init__", "")
                modules[module] = compile(source.read(), f"<{module}>", "exec")
    return marshal.dumps(modules)


def lacks_extras(name: str, extras: list[str]) -> bool:
    from importlib import metadata

    try:
        for requirement in metadata.requires(name) or ():
            wanted = re.fullmatch(r"""([\w.-]+)[^;]*; *extra *== *["'](.+?)["']""", requirement)
            if wanted and wanted[2] in extras:
                metadata.distribution(wanted[1])
    except metadata.PackageNotFoundError:
        return True
    return False


def main() -> None:
    here = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [os.path.abspath(entry) for entry in sys.path if os.path.exists(entry) and entry != here]
    folders = [entry for entry in sys.path if os.path.isdir(entry)]
    found = [each for each in json.loads(sys.argv[1]) if importlib.util.find_spec(each["module"])]
    with_extras = [each for each in found if each["extras"]]
    description = {
        "version": sys.version.split()[0],
        "executable": sys.executable,
        "prefixes": [sys.base_prefix, sys.base_exec_prefix],
        "path": sys.path,
        "packages": sorted(name for folder in folders for name in os.listdir(folder) if name.endswith("-info")),
        "modules": sorted({each["module"] for each in found}),
        "incomplete": [each["module"] for each in with_extras if lacks_extras(each["name"], each["extras"])],
        "guest": binascii.b2a_base64(compile_guest(os.path.join(here, "satgrade_guest"))).decode(),
    }
    print("\n" + json.dumps(description))


main()
