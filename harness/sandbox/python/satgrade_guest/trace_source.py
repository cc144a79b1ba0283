"""Compiles a submission's file with calls to the tracer's hooks, each of which hands back what it was given."""

from __future__ import annotations

# Not `ast`: a submission may have a module of that name, or of one that it imports.
import _ast
from types import CodeType
from typing import Any

from .trace_outline import children, outline_of

NODES: Any = _ast
LOAD = NODES.Load()
ARGUMENTS = "__trace_arguments__"
# Built-in functions that neither take nor make a clause.
IDLE = {"abs", "divmod", "enumerate", "int", "isinstance", "len", "max", "min", "range", "str"}
UNTOUCHED = {"annotation", "returns", "pattern", "type_params"}


class TracedSource:
    def __init__(self, source: bytes, path: str) -> None:
        tree = compile(source, path, "exec", NODES.PyCF_ONLY_AST, dont_inherit=True)
        self.outline = outline_of(tree)
        self._path = path
        self._defined, self._bound = _bindings(tree)
        # For each definition around the node in hand: a function's description, or None for a class.
        self._scopes: list[Any] = []
        self._assigned: list[dict[str, list[int]]] = [{}]
        self._lambda_names: dict[int, str] = {}
        self.code: CodeType = compile(self._visit(tree), path, "exec", dont_inherit=True)

    def _visit(self, node: Any) -> Any:
        return getattr(self, f"_on_{type(node).__name__}", self._descend)(node)

    def _descend(self, node: Any) -> Any:
        for field in node._fields:
            value = getattr(node, field, None)
            if field in UNTOUCHED:
                continue
            if isinstance(value, list):
                value[:] = [self._visit(each) if isinstance(each, NODES.AST) else each for each in value]
            elif isinstance(value, NODES.AST):
                setattr(node, field, self._visit(value))
        return node

    def _on_List(self, node: Any) -> Any:
        self._descend(node)
        if not isinstance(getattr(node, "ctx", LOAD), NODES.Load):
            return node
        copies = len(node.elts) == 1 and isinstance(node.elts[0], NODES.Starred)
        return _hook("got" if copies else "built", node)

    _on_Tuple = _on_Set = _on_List

    def _on_ListComp(self, node: Any) -> Any:
        item = node.elt
        if isinstance(item, NODES.Call) and _text(item.func) == "int" and item.args:
            item = item.args[0]
        copies = isinstance(item, NODES.Name) and not node.generators[-1].ifs
        return _hook("got" if copies else "built", self._descend(node))

    _on_SetComp = _on_ListComp

    def _on_BinOp(self, node: Any) -> Any:
        sides = (node.left, node.right)
        sums = any(isinstance(side, NODES.Constant) or isinstance(getattr(side, "op", 0), NODES.Mult) for side in sides)
        joins = isinstance(node.op, (NODES.Add, NODES.BitOr)) and not sums
        return _hook("built", self._descend(node)) if joins else self._descend(node)

    def _on_Call(self, node: Any) -> Any:
        name = _text(node.func) or ""
        self._descend(node)
        if name in IDLE and name not in self._defined and name not in self._bound:
            return node
        own = name.removeprefix("self.")
        if own not in self._defined or own in self._bound:
            node.func = _hook("callee", node.func)
        return _hook("got", node)

    def _on_Subscript(self, node: Any) -> Any:
        node.value, node.slice = self._visit(node.value), self._unwrapped(node.slice)
        if not isinstance(node.ctx, NODES.Load):
            return node
        if isinstance(node.slice, NODES.Slice):
            return _hook("got", node)
        node.value = _hook("read", node.value)
        return node

    def _on_Compare(self, node: Any) -> Any:
        node.left, node.comparators = self._unwrapped(node.left), [*map(self._unwrapped, node.comparators)]
        if isinstance(node.ops[-1], (NODES.In, NODES.NotIn)) and len(node.ops) == 1:
            node.comparators = [_hook("read", node.comparators[0])]
        return node

    def _on_For(self, node: Any) -> Any:
        # Python turns a constant set here into a frozenset, whose order may differ from the set's.
        source, node.iter = node.iter, None
        self._descend(node)
        node.iter = self._descend(source) if isinstance(source, NODES.Set) else _hook("walked", self._visit(source))
        return node

    _on_comprehension = _on_For

    def _unwrapped(self, node: Any) -> Any:
        """A key or an index is no clause."""
        return self._descend(node) if isinstance(node, (NODES.Tuple, NODES.List, NODES.Set)) else self._visit(node)

    def _on_Assign(self, node: Any) -> Any:
        target = node.targets[0] if isinstance(node, NODES.Assign) else node.target
        name = _text(target)
        table = _text(target.value) if isinstance(target, NODES.Subscript) else None
        if name:
            self._lambda_names[id(node.value)] = name
            self._assigned[-1].setdefault(name, []).append(node.lineno)
        self._descend(node)
        if name and node.value:
            node.value = _hook("named", node.value, name)
        elif table and node.value:
            target.value = _hook("stored", target.value, table)
        return node

    _on_AnnAssign = _on_Assign

    def _on_ClassDef(self, node: Any) -> Any:
        return self._inside(node, None)

    def _on_FunctionDef(self, node: Any) -> Any:
        description, values = self._signature(node, node.name)
        self._inside(node, description)
        first = node.body[0]
        start = int(isinstance(first, NODES.Expr) and isinstance(first.value, NODES.Constant))
        if any(_returns_value(each) for each in node.body):
            target = _at(first, NODES.Name(ARGUMENTS, NODES.Store()))
            node.body.insert(start, _at(first, NODES.Assign([target], values)))
        if node.args.vararg:
            rest = _at(first, NODES.Name(node.args.vararg.arg, LOAD))
            node.body.insert(start, _at(first, NODES.Expr(_hook("spread", rest))))
        return node

    def _on_AsyncFunctionDef(self, node: Any) -> Any:
        return self._inside(node, None)

    def _on_Lambda(self, node: Any) -> Any:
        description, values = self._signature(node, self._lambda_names.get(id(node), "lambda"))
        line = node.body.lineno
        self._inside(node, description)
        node.body = _hook("returned", values, node.body, description, self._path, line)
        return node

    def _on_Return(self, node: Any) -> Any:
        if not node.value or not self._scopes or self._scopes[-1] is None:
            return self._descend(node)
        lines = self._assigned[-1].get(_text(node.value) or "", [])
        line = lines[0] if len(lines) == 1 else node.lineno
        values = _at(node, NODES.Name(ARGUMENTS, LOAD))
        node.value = _hook("returned", values, self._visit(node.value), self._scopes[-1], self._path, line)
        return node

    def _inside(self, node: Any, scope: Any) -> Any:
        self._scopes.append(scope)
        self._assigned.append({})
        self._descend(node)
        self._assigned.pop()
        self._scopes.pop()
        return node

    def _signature(self, node: Any, name: str) -> tuple[tuple[Any, ...], Any]:
        """A constant that tells the function apart, and an expression for the values of its parameters."""
        given = node.args
        names = [each.arg for each in (*given.posonlyargs, *given.args, *given.kwonlyargs)]
        static = any(_text(each) == "staticmethod" for each in getattr(node, "decorator_list", ()))
        if self._scopes and self._scopes[-1] is None and not static:
            names = names[1:]
        values = [_at(node, NODES.Name(each, LOAD)) for each in names]
        if given.vararg:
            names.append(f"*{given.vararg.arg}")
            values.append(_at(node, NODES.Starred(_at(node, NODES.Name(given.vararg.arg, LOAD)), LOAD)))
        return (name, tuple(names), node.lineno), _hook("entered", _at(node, NODES.Tuple(values, LOAD)))


def _bindings(tree: Any) -> tuple[set[str], set[str]]:
    """The names of the file's plain functions and methods, and the names and fields that get a value otherwise."""
    defined: set[str] = set()
    bound: set[str] = set()
    waiting = [tree]
    for node in waiting:
        waiting.extend(children(node))
        if isinstance(node, NODES.FunctionDef) and not node.decorator_list:
            defined.add(node.name)
        elif not isinstance(getattr(node, "ctx", None), NODES.Load):
            bound.update(getattr(node, field, "") for field in ("id", "attr", "arg", "name", "asname"))
    return defined, bound


def _hook(name: str, node: Any, *more: Any) -> Any:
    rest = [each if isinstance(each, NODES.AST) else _at(node, NODES.Constant(each)) for each in more]
    return _at(node, NODES.Call(_at(node, NODES.Name(f"__trace_{name}__", LOAD)), [node, *rest], []))


def _at(place: Any, node: Any) -> Any:
    for field in ("lineno", "col_offset", "end_lineno", "end_col_offset"):
        setattr(node, field, getattr(place, field))
    return node


def _text(node: Any) -> str | None:
    """Of a name, or of a chain of attributes."""
    if isinstance(node, NODES.Attribute):
        owner = _text(node.value)
        return owner and f"{owner}.{node.attr}"
    return str(node.id) if isinstance(node, NODES.Name) else None


def _returns_value(node: Any) -> bool:
    return isinstance(node, NODES.Return) or any(map(_returns_value, children(node)))
