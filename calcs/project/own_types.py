"""Sheet types that engineers write in Python, and the only two ways in which they are loaded.

A project file or a PDF can name a type, but never the code. That comes from an installed package,
or from a file or an object that the user hands over.
"""

import hashlib
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import ModuleType
from typing import Annotated, Any, ClassVar, Literal, cast

from pydantic import Field, create_model

from calcs.errors import CalcsError
from calcs.files import read_whole
from calcs.project import measures
from calcs.project.fields import choice, measure, number
from calcs.project.sheet import SheetSpec

ENTRY_POINTS = "frame_calcs.sheets"


@dataclass(frozen=True)
class Input:
    """One key of an engineer's own sheet: a quantity in `unit`, a plain number, or a choice."""

    label: str
    symbol: str = ""
    unit: str = ""
    default: float | str | None = None
    signed: bool = False
    choices: Sequence[str] = ()


class OwnSpec(SheetSpec):
    own: ClassVar["OwnType"]


@dataclass(frozen=True, eq=False)
class OwnType:
    name: str
    title: str
    inputs: Mapping[str, Input]
    function: Callable[..., object]
    file: str
    source: str
    """Of the whole file that defines it."""

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()[:12]

    @cached_property
    def spec(self) -> type[OwnSpec]:
        # The keys are aliases, so that any of them may share a name with something of pydantic's.
        fields: dict[str, Any] = {
            f"input_{key}": (
                Annotated[Any, _reader(each)],
                Field(... if each.default is None else each.default, alias=key),
            )
            for key, each in self.inputs.items()
        }
        made: type[OwnSpec] = create_model("Own", __base__=OwnSpec, __module__="own", **fields)
        made.own = self
        return made


def _reader(each: Input) -> Any:
    if each.choices:
        return choice(cast(Any, Literal)[tuple(each.choices)])
    sign: Any = "any" if each.signed else "not negative"
    if not each.unit:
        return number(sign=sign)
    return measure(
        measures.Kind(f"a value in {each.unit}", each.unit, f"2.5 {each.unit}"), sign=sign
    )


_OFFERED: ContextVar[tuple[OwnType, ...]] = ContextVar("own sheet types", default=())


@contextmanager
def offering(types: Iterable[OwnType]) -> Iterator[None]:
    """To any project that is read inside, whether from a file or from a PDF."""
    token = _OFFERED.set((*_OFFERED.get(), *types))
    try:
        yield
    finally:
        _OFFERED.reset(token)


def available() -> dict[str, OwnType]:
    """What the user hands over stands before what is installed."""
    return _by_name(_installed()) | _by_name(_OFFERED.get())


def find(name: str) -> OwnType | None:
    return _by_name(_OFFERED.get()).get(name) or _by_name(_installed()).get(name)


def _by_name(types: Iterable[OwnType]) -> dict[str, OwnType]:
    found: dict[str, OwnType] = {}
    for each in types:
        first = found.setdefault(each.name, each)
        if first is not each and (first.file, first.source) != (each.file, each.source):
            raise CalcsError(
                f"{first.file} and {each.file} both define the sheet type {each.name}; rename one"
            )
    return found


def _types_in(loaded: object) -> list[OwnType]:
    held = vars(loaded).values() if isinstance(loaded, ModuleType) else [loaded]
    return [each for each in held if isinstance(each, OwnType)]


def _installed() -> Iterator[OwnType]:
    import importlib.metadata

    # `python -m` searches the current folder, where a job from elsewhere could pose as a package.
    here = Path.cwd().resolve()
    folders = [entry for entry in sys.path if Path(entry).resolve() != here]
    for package in importlib.metadata.distributions(path=folders):
        for point in package.entry_points.select(group=ENTRY_POINTS):
            with blaming_user(f"the installed package {package.name}"):
                loaded = point.load()
            yield from _types_in(loaded)


def load_file(path: Path) -> list[OwnType]:
    try:
        source = read_whole(path)
    except OSError as error:
        raise CalcsError(f"{path}: cannot be read ({error.strerror}); check the name") from None
    module = ModuleType(f"own_sheets_{hashlib.sha256(source).hexdigest()[:8]}")
    module.__file__ = str(path.resolve())
    sys.modules[module.__name__] = module
    with blaming_user(str(path)):
        exec(compile(source, module.__file__, "exec"), vars(module))
    if not (found := _types_in(module)):
        raise CalcsError(f"{path}: it defines no sheet type; mark a function with @sheet_type")
    return found


@contextmanager
def blaming_user(what: str) -> Iterator[None]:
    """Turns a fault in an engineer's code into one line that says where it is."""
    try:
        yield
    except Exception as error:
        ours = Path(__file__).parent.parent
        frames = traceback.extract_tb(error.__traceback__)
        own = next(
            (
                f"{frame.filename}:{frame.lineno}"
                for frame in frames
                if not Path(frame.filename).is_relative_to(ours)
                and not frame.filename.endswith("contextlib.py")
                and "importlib" not in frame.filename
            ),
            f"{error.filename}:{error.lineno}" if isinstance(error, SyntaxError) else what,
        )
        kind = "" if isinstance(error, CalcsError) else f"{type(error).__name__}: "
        text = error.msg if isinstance(error, SyntaxError) else error
        raise CalcsError(f"{own}: {kind}{text}" + f" (in {what})" * (what not in own)) from error
