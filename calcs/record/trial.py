"""Works a design through unprinted, so that bars are chosen by the very steps that are shown."""

from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property, lru_cache, partial, wraps
from typing import Any, Concatenate, Generic, NamedTuple, ParamSpec, TypeVar

from calcs.record.blocks import Role, utilisation_of, within
from calcs.record.formula import Formula, Reference
from calcs.record.values import Value
from calcs.record.writer import SheetWriter

T = TypeVar("T")
P = ParamSpec("P")
_NO_CHANGE = nullcontext()


class Verdict(NamedTuple):
    name: str
    demand: Value
    capacity: Value
    advice: str
    ref: Reference | None
    role: Role
    text: str
    passed: bool

    @property
    def utilisation(self) -> float:
        found = utilisation_of(self.demand.magnitude, self.capacity.magnitude)
        return (0.0 if self.passed else float("inf")) if found is None else found


class _Scratch(SheetWriter):
    """Gives the same values as a sheet, and keeps only the verdicts."""

    is_kept = for_print = False

    def __init__(self) -> None:
        self.verdicts: list[Verdict] = []
        self.failures: list[str] = []
        self._unchecked = {}

    def _pass_over(self, *_: Any, **__: Any) -> Any:
        return ""

    heading = note = table = figure = _pass_over

    def like(self, *_: Hashable) -> AbstractContextManager[None]:
        return _NO_CHANGE

    def given(self, label: str, value: Value, *_: Any, **__: Any) -> Value:
        return value

    def step(
        self,
        label: str,
        formula: Formula,
        *operands: Value,
        symbol: str = "",
        output: bool | str = False,
        ref: Reference | None = None,
        equals: float | None = None,
    ) -> Value:
        found = formula.evaluate(operands)
        return Value(symbol or formula.symbol, found, formula.unit, "", False, formula.decimals)

    def verify(
        self,
        name: str,
        demand: Value,
        capacity: Value,
        advice: str,
        ref: Reference | None = None,
        role: Role = "resistance",
        text: str = "",
    ) -> bool:
        if capacity.unit != demand.unit:
            capacity = capacity.to(demand.unit)
        passed = within(demand.magnitude, capacity.magnitude)
        self.verdicts.append(Verdict(name, demand, capacity, advice, ref, role, text, passed))
        if not passed:
            self.failures.append(name)
        return passed


def remembered(
    working: Callable[Concatenate[SheetWriter, P], T],
) -> Callable[Concatenate[SheetWriter, P], T]:
    """Trials share what it found for equal arguments. On a sheet, it is always worked.

    It must make no check, and return only what its own steps give.
    """
    in_trial: Callable[..., T] = lru_cache(maxsize=2000)(partial(working, _Scratch()))

    @wraps(working)
    def work(sheet: SheetWriter, /, *args: P.args, **kwargs: P.kwargs) -> T:
        return working(sheet, *args, **kwargs) if sheet.is_kept else in_trial(*args, **kwargs)

    return work


class Trial(Generic[T]):
    def __init__(self, working: Callable[[SheetWriter], T]) -> None:
        scratch = _Scratch()
        self.working, self.found, self.verdicts = working, working(scratch), scratch.verdicts
        self._unchecked = scratch._unchecked
        self.failures, self.passed = scratch.failures, not scratch.failures

    @cached_property
    def utilisation(self) -> float:
        """Of strength or stiffness. Bars may sit at a detailing limit with strength to spare."""
        return max((v.utilisation for v in self.verdicts if v.role == "resistance"), default=0.0)

    def shortfall(self, target: float = 1.0, ignoring: str = "") -> float:
        """To rank trials. It is nil if all pass, with no strength used past `target`."""
        if self.passed and target >= 1:
            return 0.0
        verdicts = [v for v in self.verdicts if v.name != ignoring]
        over = (v.utilisation - target for v in verdicts if v.passed and v.role == "resistance")
        failed = sum(min(v.utilisation, 100) + 10 for v in verdicts if not v.passed)
        return failed + sum(excess for excess in over if excess > 1e-9)

    def write(self, sheet: SheetWriter, subject: str, shown: bool) -> None:
        """Its checks go in the record even where its working does not."""
        sheet.subject = subject
        with sheet.full_only_if(not shown):
            if shown or sheet.report_detail == "full":
                self.working(sheet)
            else:
                for v in self.verdicts:
                    sheet.verify(v.name, v.demand, v.capacity, v.advice, v.ref, v.role, v.text)
                for what in self._unchecked:
                    sheet.leaves(what)
        sheet.subject = ""
