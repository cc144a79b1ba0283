"""A file's statements, with the names that each sets and uses. ../../trace-report.ts describes the result."""

from __future__ import annotations

import _ast
from collections.abc import Iterator
from typing import Any

NODES: Any = _ast
SCOPES = (NODES.FunctionDef, NODES.AsyncFunctionDef, NODES.ClassDef)
GUARDS = (NODES.If, NODES.For, NODES.While)
EXITS = (NODES.Continue, NODES.Break, NODES.Return)
CHANGES = {"append", "extend", "insert", "add", "update", "remove", "discard", "pop"}
BLOCKS = {"body", "orelse", "finalbody", "handlers", "cases"}


def children(node: Any, skipping: Any = ()) -> Iterator[Any]:
    for field in node._fields:
        value = getattr(node, field, None) if field not in skipping else None
        yield from (each for each in (value if isinstance(value, list) else [value]) if isinstance(each, NODES.AST))


def outline_of(tree: Any) -> list[dict[str, Any]]:
    statements: list[dict[str, Any]] = []

    def add(node: Any, parent: int, outer: set[str]) -> None:
        if isinstance(node, SCOPES):
            outer = set()
        elif isinstance(node, (NODES.Global, NODES.Nonlocal)):
            outer.update(node.names)
        if isinstance(node, NODES.stmt):
            statements.append({**_described(node, outer), "parent": parent})
            parent = len(statements) - 1
        for inner in children(node):
            if not isinstance(inner, NODES.expr):
                add(inner, parent, outer)

    add(tree, -1, set())
    return statements


def _described(node: Any, outer: set[str]) -> dict[str, Any]:
    """The `outer` names are declared to belong to another scope."""
    head = list(children(node, BLOCKS))
    names = [name for part in head for name in _free_names(part)]
    sets = {_name(name) for name in names if isinstance(name.ctx, NODES.Store)}
    uses = {_name(name) for name in names if isinstance(name.ctx, NODES.Load)}
    value = getattr(node, "value", None)
    changed = [target for target in getattr(node, "targets", ()) if isinstance(target, NODES.Subscript)]
    if isinstance(node, NODES.AugAssign):
        changed = [node.target]
    elif isinstance(node, NODES.Expr) and getattr(getattr(value, "func", None), "attr", "") in CHANGES:
        changed = [node.value.func.value]
    grows = {_name(_root(each)) for each in changed} | (sets & outer)
    kind = "scope" if isinstance(node, SCOPES) else "guard" if isinstance(node, GUARDS) else "plain"
    parameters = children(node.args) if kind == "scope" and hasattr(node, "args") else ()
    return {
        "kind": "exit" if isinstance(node, EXITS) else kind,
        "first": node.lineno,
        "last": max([node.lineno, *(getattr(part, "end_lineno", 0) for part in head)]),
        "sets": [node.name] if kind == "scope" else sorted(sets - grows),
        "grows": sorted(grows - {""}),
        # The receiver of `clauses.append(...)` is where a clause goes, not where it comes from.
        "uses": sorted(uses - grows),
        "takes": [each.arg for each in parameters if isinstance(each, NODES.arg)],
        "gives": isinstance(node, NODES.Return) or isinstance(value, (NODES.Yield, NODES.YieldFrom)),
    }


def _name(node: Any) -> str:
    return f".{node.attr}" if isinstance(node, NODES.Attribute) else str(getattr(node, "id", ""))


def _root(node: Any) -> Any:
    """The name or field whose contents change, as `table` in `table.setdefault(key, [])[0]`."""
    if isinstance(node, NODES.Call):
        return _root(getattr(node.func, "value", None))
    return _root(node.value) if isinstance(node, NODES.Subscript) else node


def _free_names(node: Any) -> list[Any]:
    """Names and fields."""
    if isinstance(node, NODES.Name):
        return [node]
    names = [name for inner in children(node) for name in _free_names(inner)]
    bound = {_name(name) for loop in getattr(node, "generators", ()) for name in _free_names(loop.target)}
    own = [node] if isinstance(node, NODES.Attribute) else []
    return own + [name for name in names if _name(name) not in bound]
