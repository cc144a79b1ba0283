"""Where a submission's imports lead: as under `python q1.py` in its folder, or `python -m lab.q1` above its package."""

from __future__ import annotations

import os
import re
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import spec_from_file_location

# Python has loaded these before any script runs, so no file takes their place. Nor does one take PySAT's.
NEVER_SHADOWED = set("__main__ abc codecs encodings genericpath io os posixpath pysat site stat zipimport".split())
IMPORT = re.compile(rb"(?m)^[ \t]*(?:from[ \t]+(\.+)|(?:from|import)[ \t]+(\w+)(?:\.(\w+)|[ \t]+import[ \t]+(\w+))?)")


class Layout:
    """Plain data, so that it can go to a spawned process."""

    def __init__(self, module: str, before: list[str], after: list[str], aliases: dict[str, str], own: list[str]):
        # The entry's name as a module.
        self.module = module
        # Folders to search before and after the interpreter's.
        self.before, self.after = before, after
        # Files and folders by module name, where the search would not find them.
        self.aliases = aliases
        # The modules that come before the standard library's of the same name.
        self.own = own

    def enter(self) -> None:
        """The guest keeps the modules that it has loaded, but the encoder's imports no longer find them first."""
        sys.path[:] = [*self.before, *sys.path, *self.after]
        if shadowed := {name for name in self.own if name in sys.modules}:
            for name in [name for name in sys.modules if name.partition(".")[0] in shadowed]:
                del sys.modules[name]
        if self.aliases:
            sys.meta_path.insert(0, _Aliases(self.aliases))


class _Aliases:
    def __init__(self, paths: dict[str, str]) -> None:
        self._paths = paths

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        path = self._paths.get(name)
        if path is None:
            return None
        file = os.path.join(path, "__init__.py") if os.path.isdir(path) else path
        if os.path.exists(file):
            return spec_from_file_location(name, file, loader=SourceFileLoader(name, file))
        spec = ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [path]
        return spec


def layout_of(root: str, entry: str, source: bytes) -> Layout:
    *names, file = entry.split("/")
    folders = [os.path.join(root, *names[:depth]) for depth in range(len(names) + 1)]
    path, stem = os.path.join(root, entry), file[:-3].replace(".", "_").replace("__main__", "main_")
    package = _package_of(folders, file, source)
    if package is None:
        aliases = {} if file == f"{stem}.py" else {stem: path}
        return Layout(stem, [folders[-1], root], folders[1:-1], aliases, _modules_in(folders[-1]))
    top, name = package
    parts = [name, *(each.replace(".", "_") for each in names[top:])]
    aliases = {".".join(parts[: depth + 1]): folders[top + depth] for depth in range(len(parts))}
    module = ".".join(parts if stem == "__init__" else [*parts, stem])
    above = folders[:top][::-1]
    own = [name, *_modules_in(above[0])] if above else [name]
    return Layout(module, above, folders[top:][::-1], {module: path, **aliases}, own)


def _package_of(folders: list[str], file: str, source: bytes) -> tuple[int, str] | None:
    """If the entry imports as a member of a package: which of the folders is that package, and its name."""
    imports = [[part.decode() for part in match] for match in IMPORT.findall(source)]
    for _, name, *members in imports:
        if not name or name in NEVER_SHADOWED or (_holds(folders[-1], name) and f"{name}.py" != file):
            continue
        for top, folder in enumerate(folders):
            # The top folder's own name was lost when it was handed in, or when one file of it is checked.
            named = os.path.basename(folder) == name if top else not _holds(folder, name)
            if named and _holds(folder, "".join(members)) and not _is_installed(name):
                return top, name
    levels = max((len(dots) for dots, *_ in imports), default=0)
    if levels == 0:
        return None
    top = max(0, len(folders) - levels)
    while top > 0 and _holds(folders[top - 1], "__init__"):
        top -= 1
    name = os.path.basename(folders[top]).replace(".", "_")
    return top, f"{name}_" if name in NEVER_SHADOWED or _is_installed(name) else name


def _holds(folder: str, name: str) -> bool:
    path = os.path.join(folder, name)
    return name != "" and (os.path.isdir(path) or os.path.isfile(f"{path}.py"))


def _is_installed(name: str) -> bool:
    return name in sys.modules or name in sys.builtin_module_names or PathFinder.find_spec(name) is not None


def _modules_in(folder: str) -> list[str]:
    names = [
        name[:-3] if name.endswith(".py") else name
        for name in os.listdir(folder)
        if name.endswith(".py") or os.path.isfile(os.path.join(folder, name, "__init__.py"))
    ]
    return [name for name in names if name not in NEVER_SHADOWED and name not in sys.builtin_module_names]
