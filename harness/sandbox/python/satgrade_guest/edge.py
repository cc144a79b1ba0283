"""Where the stand-ins end. Without python-sat nobody can say what lies beyond, so the host is told of each visit."""

from __future__ import annotations

import re

from . import channel, remote

# Only where python-sat is absent. Otherwise the host asks the real library, and needs no hint.
watching = False

# Errors that the encoder would not have met in the real library, if they came of something that it was given.
_suspect: tuple[type[BaseException], ...] = ()

_STAND_IN = r"(CNF|IDPool|Engine|Solver|_Named|Cadical|Crypto|Ergo|Glu|Kissat|Lingeling|Maple|Mergesat|Mini)\w*"
_REFUSED = (
    rf"{_STAND_IN}\.\w+\(\) got an unexpected keyword|.*operand type.*'CNF"
    rf"|(type object )?'{_STAND_IN}' (object )?has no attribute"
)


def touch() -> None:
    if watching:
        remote.line.tell_once(channel.EDGE)


def lacks(owner: str, name: str) -> AttributeError:
    """The error for a name that a stand-in does not have. Python and numpy look for private names all the time."""
    if not name.startswith("_"):
        touch()
    return AttributeError(f"{owner} has no attribute {name!r}")


def approximated(error: type[BaseException] = Exception) -> None:
    """The encoder got something that is only like the real thing. That matters if it then fails with this error."""
    global _suspect
    if error not in _suspect:
        _suspect += (error,)


def failed_with(error: BaseException) -> None:
    refused = watching and type(error) in (TypeError, AttributeError) and re.match(_REFUSED, str(error))
    if refused or isinstance(error, _suspect):
        touch()


def mark_absent(owner: type, names: str) -> None:
    """For the names that the real class is known to have, the edge is noticed even if the error is caught.

    A `__getattr__` would need no list, but would slow down every clause.
    """
    for name in names.split():
        setattr(owner, name, _Absent(name))


class _Absent:
    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> object:
        raise lacks(f"{owner.__name__!r} object", self._name)
