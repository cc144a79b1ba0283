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

    def add(node: Any, parent: int) -> None:
        if isinstance(node, NODES.stmt):
            statements.append({**_described(node), "parent": parent})
            parent = len(statements) - 1
        for inner in children(node):
            if not isinstance(inner, NODES.expr):
                add(inner, parent)

    add(tree, -1)
    return statements


def _described(node: Any) -> dict[str, Any]:
    head = list(children(node, BLOCKS))
    names = [name for part in head for name in _free_names(part)]
    sets = {name.id for name in names if isinstance(name.ctx, NODES.Store)}
    uses = {name.id for name in names if isinstance(name.ctx, NODES.Load)}
    grows = set()
    if isinstance(node, NODES.AugAssign):
        sets, grows = set(), sets
    elif isinstance(node, NODES.Expr) and isinstance(node.value, NODES.Call):
        owner = getattr(node.value.func, "value", None)
        grows = {owner.id} if isinstance(owner, NODES.Name) and node.value.func.attr in CHANGES else set()
    elif isinstance(node, SCOPES):
        sets = {node.name}
    kind = "scope" if isinstance(node, SCOPES) else "guard" if isinstance(node, GUARDS) else "plain"
    return {
        "kind": "exit" if isinstance(node, EXITS) else kind,
        "first": node.lineno,
        "last": max([node.lineno, *(getattr(part, "end_lineno", 0) for part in head)]),
        "sets": sorted(sets),
        "grows": sorted(grows),
        # The receiver of `clauses.append(...)` is where a clause goes, not where it comes from.
        "uses": sorted(uses - grows),
    }


def _free_names(node: Any) -> list[Any]:
    if isinstance(node, NODES.Name):
        return [node]
    names = [name for inner in children(node) for name in _free_names(inner)]
    bound = {name.id for loop in getattr(node, "generators", ()) for name in _free_names(loop.target)}
    return [name for name in names if name.id not in bound]
