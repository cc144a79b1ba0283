"""What get_model returns: a literal for every number up to the highest variable, used or not."""

from __future__ import annotations

from collections import UserList
from collections.abc import Iterator, Set
from functools import cached_property
from itertools import chain
from typing import Any, cast

LONGEST_PLAIN_MODEL = 1_000_000


def model_of(highest: int, sign: int, opposed: Set[int]) -> list[int]:
    """Each variable has this sign, but those in `opposed`."""
    model = _LazyModel(highest, sign, opposed)
    return model.data if highest <= LONGEST_PLAIN_MODEL else cast("list[int]", model)


def another(model: list[int]) -> list[int]:
    """A copy of a model that nobody has changed, as lazy as that is."""
    return model[:] if type(model) is list else cast("_LazyModel", model).twin()


class _LazyModel(UserList[int]):
    """Numbering such as t*100000 makes a list of half a gigabyte, which would cost a right encoder its memory limit.

    So reading this needs no list. Anything else makes the list, and from then on goes to it.
    """

    def __init__(self, highest: int, sign: int, opposed: Set[int]) -> None:
        self._highest, self._sign, self._opposed = highest, sign, opposed
        # Code that walks the whole model by index is better served by the list.
        self._lookups_left = LONGEST_PLAIN_MODEL // 4

    @cached_property
    def data(self) -> list[int]:  # type: ignore[override]
        return list(self)

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """For isinstance, and so that slices and sums are plain lists."""
        return list

    def twin(self) -> Any:
        return _LazyModel(self._highest, self._sign, self._opposed)

    def copy(self) -> Any:
        return list(self)

    __copy__ = copy

    def __reduce_ex__(self, _: object) -> Any:
        return list, (list(self),)

    def __len__(self) -> int:
        return len(self.data) if "data" in vars(self) else self._highest

    def __iter__(self) -> Iterator[int]:
        return iter(self.data) if "data" in vars(self) else chain.from_iterable(self._stretches())

    def __getitem__(self, index: Any) -> Any:
        if self._lookups_left == 0 or "data" in vars(self):
            return self.data[index]
        self._lookups_left -= 1
        variables = range(1, self._highest + 1)[index]
        return [*map(self._literal, variables)] if isinstance(variables, range) else self._literal(variables)

    def __contains__(self, item: object) -> bool:
        if "data" in vars(self) or not isinstance(item, int):
            return item in self.data
        return 0 < abs(item) <= self._highest and self._literal(abs(item)) == item

    def _literal(self, variable: int) -> int:
        return variable * (-self._sign if variable in self._opposed else self._sign)

    def _stretches(self) -> Iterator[range | tuple[int]]:
        sign, start = self._sign, 1
        for variable in sorted(self._opposed):
            yield range(sign * start, sign * variable, sign)
            yield (-sign * variable,)
            start = variable + 1
        yield range(sign * start, sign * (self._highest + 1), sign)
