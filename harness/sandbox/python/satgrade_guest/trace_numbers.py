"""Records how the encoder gets its numbers: from its own functions, its own tables, and PySAT's pools."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from .trace_lines import Lines
from .trace_renumber import Renumbering

MOST_ENTRIES = 200_000
MOST_TABLES = 500
MOST_PARTS = 6
DEEPEST_TABLE = 6
MOST_INNER_CALLS = 4
PLAIN = {int, str, bool}
NUMPY_INTEGERS = ("int32", "int64")


class Numbers:
    def __init__(self, lines: Lines, renumbered: list[dict[str, Any]]) -> None:
        self._renumbered = {(each["name"], _plain(each["arguments"], 3, 99)): each["number"] for each in renumbered}
        self.renumbering = Renumbering(self._renumbered)
        self._recent: list[list[int]] = []
        self._lines = lines
        # The latest table that each assignment made, so that one in a loop counts once.
        self._tables: dict[object, tuple[Any, str, int]] = {}
        self._stores: dict[tuple[int, object], int] = {}
        self.forget()

    def forget(self) -> None:
        # For each entry: a line that called for it, and how many calls were not from within another numbering.
        self._entries: dict[tuple[Any, ...], dict[tuple[Any, ...], list[int]]] = {}
        self._seen: dict[tuple[Any, ...], list[int]] = {}
        self._count = 0
        self._encodings: Counter[int] = Counter()

    def entered(self, arguments: tuple[Any, ...]) -> tuple[tuple[Any, ...], int]:
        return arguments, len(self._recent)

    def returned(self, call: tuple[Any, int], value: Any, function: tuple[Any, ...], path: str, line: int) -> Any:
        if type(value) is not int and type(value).__name__ not in NUMPY_INTEGERS:
            return value
        arguments, start = call
        if not PLAIN.issuperset(map(type, arguments)):
            arguments = tuple(map(_plain, arguments))
        if self._renumbered:
            value = self._renumbered.get((function[0], arguments), value)
        # A function that makes many such calls, and then returns a count or -1, is no numbering built on them.
        # Nor is a lambda that has no name, such as one given to `map`.
        if value > 0 and function[0] != "lambda" and len(self._recent) - start <= MOST_INNER_CALLS:
            for inner in self._recent[start:]:
                inner[1] -= 1
            del self._recent[start:]
        lines = self._lines
        key = (path, line, function[0], arguments, value, lines.solves and (lines.solves, lines.here(1)))
        uses = self._seen.get(key)
        if not uses:
            entry = (arguments, int(value), lines.number(path, line), lines.here(1) if lines.solves else -1)
            uses = self._add(("function", *function, path), entry)
            if self._count < MOST_ENTRIES:
                self._seen[key] = uses
        if uses[1] == 0:
            uses[0] = lines.here(1)
        uses[1] += 1
        self._recent.append(uses)
        return value

    def encoded(self, name: str, arguments: list[Any], clauses: list[list[int]]) -> None:
        """Notes the variables that one of PySAT's encodings made for itself, by its call and their place in it."""
        lists = [each for each in arguments if isinstance(each, Iterable)]
        # What a generator held is gone, and its literals would pass for helpers.
        if any(isinstance(each, Iterator) for each in lists):
            return
        given = {abs(int(literal)) for each in lists for literal in each}
        self._encodings[self._lines.solves] += 1
        numbers = {}
        for place, number in enumerate(sorted({abs(literal) for clause in clauses for literal in clause} - given)):
            key = (self._encodings[self._lines.solves], place)
            numbers[number] = self._renumbered.get((name, key), number)
            self._add(("helpers", name, ()), (key, numbers[number], self._lines.here(), -1))[1] = 1
        for clause in clauses if self._renumbered else ():
            clause[:] = [numbers.get(each, each) if each > 0 else -numbers.get(-each, -each) for each in clause]

    def named(self, value: Any, name: str) -> Any:
        if type(value) is not int and (_is_table(value) or _is_pool(value)):
            line = self._lines.here()
            self._tables[name, line] = (value, name, line)
            self.renumbering.named(value, name)
        return value

    def stored(self, table: Any, name: str) -> Any:
        """Gives what `table[key] = value` assigns to in the table's place."""
        if not _is_table(table):
            return table
        self.used(table, name)
        return _Store(table, self._stores, self._lines.here())

    def used(self, table: Any, name: str) -> None:
        if len(self._tables) < MOST_TABLES and id(table) not in self._tables:
            self._tables[id(table)] = (table, name, self._lines.here())
            self.renumbering.named(table, name)

    def read_tables(self) -> None:
        """Notes what the tables hold now. One that lies inside another is left to that one."""
        found: dict[int, tuple[tuple[Any, ...], list[Any]]] = {}
        inner: set[int] = set()
        for table, name, line in list(self._tables.values()):
            if id(table) not in found:
                within: set[int] = set()
                pool = _is_pool(table)
                leaves = list(self._leaves(table.obj2id if pool else table, (), line, within, DEEPEST_TABLE))
                if pool or _is_numbering(table, leaves):
                    inner |= within
                    found[id(table)] = (("names" if pool else "table", name, (), line), leaves)
        for identity, (numbering, leaves) in found.items():
            for keys, number, line in leaves if identity not in inner else ():
                if number > 0:
                    self._add(numbering, (keys, number, line, -1))[1] = 1

    def report(self) -> list[dict[str, Any]]:
        return [
            {
                "kind": kind,
                "name": name,
                "parameters": parameters,
                "entries": [
                    [given, number, line, caller, solves, outer == 0]
                    for (given, number, line, _, solves), (caller, outer) in entries.items()
                ],
            }
            for (kind, name, parameters, *_), entries in self._entries.items()
        ]

    def _add(self, numbering: tuple[Any, ...], entry: tuple[Any, ...]) -> list[int]:
        entries = self._entries.setdefault(numbering, {})
        entry += (self._lines.solves,)
        if entry not in entries and self._count < MOST_ENTRIES:
            entries[entry] = [-1, 0]
            self._count += 1
        return entries.get(entry) or [-1, 0]

    def _leaves(self, table: Any, keys: tuple[Any, ...], line: int, within: set[int], depth: int) -> Iterator[Any]:
        """Ends with the number -1 at the first thing that no numbering holds."""
        if type(table).__name__ == "ndarray":
            table = table.tolist() if table.ndim and table.size <= MOST_ENTRIES else [-1]
        for key, value in dict.items(table) if isinstance(table, dict) else enumerate(table):
            part = _plain(key)
            path = (*keys, *part) if type(part) is tuple else (*keys, part)
            at = self._stores.get((id(table), key), line)
            if _is_table(value) and depth > 0:
                within.add(id(value))
                for leaf in self._leaves(value, path, at, within, depth - 1):
                    yield leaf
                    if leaf[1] < 0:
                        return
            elif value is not None:
                number = int(value) if type(value).__name__ in ("int", *NUMPY_INTEGERS) else -1
                yield path, number, at
                if number < 0:
                    return


class _Store:
    def __init__(self, table: Any, stores: dict[tuple[int, object], int], line: int) -> None:
        self._table, self._stores, self._line = table, stores, line

    def __setitem__(self, key: Any, value: Any) -> None:
        self._table[key] = value
        if type(key) in (int, str, tuple) and isinstance(self._table, (dict, list)):
            self._stores[id(self._table), key] = self._line


def _is_table(value: Any) -> bool:
    return type(value) is list or issubclass(type(value), dict) or type(value).__name__ == "ndarray"


def _is_pool(value: Any) -> bool:
    return any(kind.__name__ == "IDPool" for kind in type(value).__mro__)


def _is_numbering(table: Any, leaves: list[Any]) -> bool:
    """Not a clause, a formula or a grid: positive numbers, few of which repeat. Zeros are holes."""
    numbers = [number for _, number, _ in leaves if number]
    flat = not isinstance(table, dict) and all(len(keys) == 1 for keys, _, _ in leaves)
    return not flat and len(numbers) > 1 and min(numbers) > 0 and 3 * len(set(numbers)) > len(numbers)


def _plain(value: Any, depth: int = 2, most: int = MOST_PARTS) -> Any:
    """What JSON can hold of an argument or a key."""
    kind = type(value)
    if kind in PLAIN:
        return value
    if kind.__name__ in NUMPY_INTEGERS:
        return int(value)
    fields = vars(value) if kind.__dictoffset__ and not isinstance(value, type) else {}
    if "_name_" in fields:
        return str(fields["_name_"])
    parts = value if issubclass(kind, (tuple, list)) else list(fields.values()) or None
    if parts is None or len(parts) > most or depth == 0:
        return None
    return tuple(_plain(part, depth - 1) for part in parts)
