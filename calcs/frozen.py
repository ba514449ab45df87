"""Internal. Dataclasses that mypy holds frozen, and that are quick to define and to make.

`dataclass(frozen=True)` compiles six methods for each class, which slows every start, and its
instances take four times as long to make. Here only `__init__` is compiled.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(cls: type[T], /) -> type[T]: ...


@overload
def frozen(
    *, eq: bool = True, kw_only: bool = False, slots: bool = False
) -> Callable[[type[T]], type[T]]: ...


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(
    cls: type[T] | None = None, /, *, eq: bool = True, kw_only: bool = False, slots: bool = False
) -> type[T] | Callable[[type[T]], type[T]]:
    def make(plain: type[T]) -> type[T]:
        # Or else dataclass would write one, from a signature that is slow to find.
        plain.__doc__ = plain.__doc__ or plain.__name__
        made: Any = dataclass(plain, repr=False, eq=False, kw_only=kw_only, slots=slots)
        made.__repr__ = _repr
        if eq:
            _compare_by_fields(made)
        found: type[T] = made
        return found

    return make if cls is None else make(cls)


def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _compare_by_fields(cls: Any) -> None:
    compared = attrgetter(*(each.name for each in fields(cls) if each.compare))

    def equals(self: object, other: object) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    cls.__eq__, cls.__hash__ = equals, lambda self: hash(compared(self))
