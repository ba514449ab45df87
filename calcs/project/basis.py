"""The `project`, `basis` and `report` parts of the file."""

import re
from typing import Annotated, ClassVar, Literal

from calcs.codes.combinations import WindCombination
from calcs.codes.concrete.durability import YIELD_STRENGTHS
from calcs.project import measures
from calcs.project.concrete import (
    KINDS,
    STRENGTH_KEYS,
    Annex,
    AnyCovers,
    ConsequenceClass,
    Covers,
    Exposure,
    FirePeriod,
    LargestBars,
    PreferredBars,
    StrengthClass,
    Target,
)
from calcs.project.fields import Entry, Text, choice, listed, measure, number, scalar
from calcs.project.findings import Findings, quoted
from calcs.project.measures import UnreadableError
from calcs.project.yaml_tree import Scalar

Combination = Literal["ec0-6.10", "ec0-6.10b", "ec0-6.10ab", "bs8110", "unfactored"]
Pattern = Literal["all", "alternate", "adjacent", "every"]
Use = Literal["office", "dwelling", "storage"]
SteelClass = Literal["A", "B", "C"]


_USUAL_FACTOR = (0, 2)
_DESIGN_KEYS = (
    "steel",
    "exposure",
    "cover",
    "cover_deviation",
    "aggregate",
    "largest_bars",
    "annex",
    "preferred_bars",
    "target_utilisation",
    "fire",
    "creep_ratio",
    "consequence_class",
)
NEEDS_CONCRETE = "is for member design; add 'concrete: C30/37' under 'basis', or remove it"


class Heading(Entry):
    title: Text
    number: Text = ""
    client: Text = ""
    site: Text = ""
    lot: Text = ""
    firm: Text = ""
    logo: Text = ""
    revision: Text = ""
    date: Text = ""
    made_by: Text = ""

    def check(self, findings: Findings) -> None:
        if self.given("title") and not self.title:
            findings.error(self.line("title"), "the title is empty; write the project's name")


class Override(Entry):
    value: Annotated[float, number(_USUAL_FACTOR, "not negative")]
    reason: Text

    def check(self, findings: Findings) -> None:
        if self.given("reason") and not self.reason:
            findings.error(self.line("reason"), "the reason is empty; say why, for the checker")


class FactorOverrides(Entry):
    gamma_G: Override | None = None
    gamma_G_min: Override | None = None
    gamma_Q: Override | None = None
    xi: Override | None = None
    psi_0: Override | None = None


_FACTOR = r"(\d+\.?\d*|\.\d+)?"


def _read_combination(raw: Scalar, findings: Findings) -> WindCombination:
    """`1.2G + 1.2Q + 1.2W`, or `1.2(G + Q + W)`."""
    text = re.sub(r"[\s*×]|(?<=[GQW])_?K", "", raw.upper()).replace("±", "+")
    common = re.fullmatch(rf"{_FACTOR}\(([GQW+]+)\)", text)
    if common:
        text = "+".join((common[1] or "") + action for action in common[2].split("+"))
    terms = [re.fullmatch(rf"{_FACTOR}([GQW])", term) for term in text.split("+")]
    factors = {term[2]: float(term[1] or 1) for term in terms if term}
    if len(factors) != len(terms) or not (factors.get("G") and factors.get("W")):
        raise UnreadableError(
            f"{quoted(raw)} is not a combination with G and W; write it as 1.2G+1.2Q+1.2W, "
            "with decimal points"
        )
    if max(factors.values()) > _USUAL_FACTOR[1]:
        findings.warn(raw.line, f"{quoted(raw)} has a factor over {_USUAL_FACTOR[1]}; check it")
    return WindCombination(factors["G"], factors.get("Q", 0.0), factors["W"])


class Basis(Entry):
    advice: ClassVar = STRENGTH_KEYS

    combination: Annotated[Combination, choice(Combination)] = "ec0-6.10"
    patterns: Annotated[tuple[Annotated[Pattern, choice(Pattern)], ...], listed(4, least=1)] = (
        "all",
        "alternate",
        "adjacent",
    )
    wind_combinations: Annotated[
        tuple[Annotated[WindCombination, scalar(_read_combination, WindCombination(1, 1, 1))], ...],
        listed(20, least=1),
    ] = ()
    concrete_weight: Annotated[float, measure(measures.UNIT_WEIGHT, (17, 30))] = 25.0
    use: Annotated[Use, choice(Use)] = "office"
    steel_class: Annotated[SteelClass, choice(SteelClass)] = "B"
    overrides: FactorOverrides = FactorOverrides()
    notes: Annotated[tuple[Text, ...], listed(100)] = ()
    concrete: StrengthClass | None = None
    steel: Annotated[float, measure(measures.STRESS)] = 500.0
    exposure: Annotated[Exposure, choice(Exposure)] = "XC1"
    cover: AnyCovers = Covers()
    cover_deviation: Annotated[float, measure(measures.LENGTH, (0.005, 0.02), "not negative")] = (
        0.01
    )
    aggregate: Annotated[float, measure(measures.LENGTH, (0.008, 0.032))] = 0.02
    largest_bars: LargestBars = LargestBars()
    preferred_bars: PreferredBars = PreferredBars()
    target_utilisation: Target = 1.0
    fire: FirePeriod = 0
    creep_ratio: Annotated[float, number((0.3, 4), "not negative")] | None = None
    consequence_class: Annotated[ConsequenceClass, choice(ConsequenceClass)] | None = None
    annex: Annex = Annex()

    def _check_design(self, findings: Findings) -> None:
        if not self.given("concrete"):
            self.refuse(findings, _DESIGN_KEYS, NEEDS_CONCRETE)
        elif not self.combination.startswith("ec0"):
            findings.error(
                self.line("concrete"),
                f"members are designed to EN 1992, which does not mix with {self.combination} "
                "loads; choose an ec0 combination, or remove 'concrete'",
            )
        if self.annex.A:
            self.refuse(findings, ["creep_ratio"], "sets the annex's 'A'; remove one of them")
        for kind in filter(self.preferred_bars.given, KINDS):
            self.largest_bars.refuse(findings, [kind], "is set by 'preferred_bars'; remove it")
        low, high = YIELD_STRENGTHS
        if self.steel < low or self.steel > high:
            findings.error(
                self.line("steel"), f"EN 1992 does not cover this steel; write {low} to {high} MPa"
            )

    def check(self, findings: Findings) -> None:
        self._check_design(findings)
        unused = {
            "ec0-6.10": ["xi", "gamma_G_min"],
            "bs8110": ["xi", "psi_0"],
            "unfactored": list(FactorOverrides.model_fields),
        }.get(self.combination, ["gamma_G_min"])
        self.overrides.refuse(findings, unused, f"is no factor of {self.combination}; remove it")
