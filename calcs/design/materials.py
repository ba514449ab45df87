"""The sheet of materials, annex choices, cover and anchorage, which all design rests on."""

import math
from bisect import bisect_left
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from calcs.codes.concrete import annex, clause, durability, fire, materials
from calcs.codes.concrete.bars import DIAMETERS
from calcs.loading.factors import StatedBasis
from calcs.project.concrete import Kind
from calcs.project.fields import default_mark
from calcs.project.member_sheet import MemberSpec
from calcs.project.reader import ProjectFile
from calcs.record.blocks import Cell, Departure, Head
from calcs.record.text import link, sym
from calcs.record.values import Value, given, millimetres, whole
from calcs.record.writer import SheetWriter

ID = "design:materials"
PI = Value("π", math.pi, decimals=3)

_ONLY_FOR: dict[str, set[Kind]] = {
    **{key: {"beam", "column"} for key in ("shear_lever", "cot_theta")},
    **{key: {"beam", "slab"} for key in ("steel_factor", "span_depth_limit")},
    **{key: {"beam", "slab", "footing"} for key in ("x_limit", "z_limit", "psi_2")},
    **{key: {"column"} for key in ("A", "B", "imperfection_ratio", "eccentricity_ratio")},
    "curvature_factor": {"column"},
    "punching_limit": {"footing"},
}


class NoRoomError(Exception):
    """A member is too small to hold its cover and bars, so nothing can be worked out."""

    def __init__(self, member: str = "", line: int = 0) -> None:
        """Whoever knows which member it is, and its line in the file, raises it again with them."""
        self.member, self.line = member, line


class Bond(NamedTuple):
    anchorage: Value
    lap: Value
    stress: Value


def mm(symbol: str, size: float) -> Value:
    return Value(symbol, size, "mm", "", True, 0)


def rounded_up(size: float, step: float) -> float:
    return round(math.ceil(size / step - 1e-9) * step, 9)


class Materials:
    def __init__(self, sheet: SheetWriter, file: ProjectFile, loading: StatedBasis) -> None:
        """`sheet` takes the working."""
        self.basis, self.kinds, self.loading = file.basis, file.designed, loading
        self._sizes: dict[Kind, tuple[int, ...]] = {}
        self._all_have_cover = all(isinstance(s, MemberSpec) and s.cover for s in file.sheets)
        self._has_ground_beams = bool(file.whole and file.building and file.building.ground)
        assert self.basis.concrete
        strength = self.basis.concrete
        self.grade = f"C{strength:g}/{durability.CUBE_STRENGTHS[int(strength)]}"
        sheet.heading("Annex choices")
        with sheet.at("summary"):
            self.choices = self._write_choices(sheet)
        sheet.heading("Strengths")
        with sheet.at("summary"):
            self.f_ck = sheet.given(f"Concrete {self.grade}", whole("f_ck", strength, "MPa"))
            label = "Steel, in bars and links" + default_mark(self.basis, "steel")
            self.f_yk = sheet.given(label, whole("f_yk", self.basis.steel, "MPa"))
        self._write_strengths(sheet)
        sheet.heading("Bars that are chosen")
        with sheet.at("summary"):
            self._write_preferences(sheet)
        sheet.heading("Cover and spacing")
        with sheet.at("summary"):
            self.covers, self.least_covers = self._write_covers(sheet)
        self._bonds: dict[tuple[int, bool], Bond] = {}
        sheet.heading("Anchorage and laps")
        self._write_bond(sheet)

    def __getitem__(self, choice: str) -> Value:
        return self.choices[choice]

    def cover_of(self, spec: MemberSpec, sheet: SheetWriter) -> Value:
        if not spec.cover:
            return self.covers[spec.kind]
        cover = sheet.given("Cover, as given for this member", millimetres(spec.cover, "c_nom"))
        self._check_cover(sheet, spec.kind, cover)
        return cover

    def sizes(self, kind: Kind) -> tuple[int, ...]:
        """Those that may be chosen, from the smallest."""
        if kind not in self._sizes:
            preferred, largest = self.basis.preferred_bars, getattr(self.basis.largest_bars, kind)
            found = sorted(set(getattr(preferred, kind)))
            self._sizes[kind] = tuple(s for s in found if preferred.given(kind) or s <= largest)
        return self._sizes[kind]

    def largest_bar(self, kind: Kind) -> int:
        return self.sizes(kind)[-1]

    @property
    def to_beam_bars(self) -> float:
        """From a beam's face, with its usual cover and the smallest links."""
        return self.covers["beam"].magnitude + self.link_sizes[0]

    @property
    def under_slab(self) -> float:
        """How far a beam's top bars are set down, to pass under a slab's."""
        beyond = self.covers["slab"].magnitude + self.largest_bar("slab")
        return max(beyond - self.to_beam_bars, 0.0)

    def bond(self, size: int, poor: bool) -> Bond:
        """A wire of fabric has that of the next bar up."""
        return self._bonds[DIAMETERS[bisect_left(DIAMETERS, size)], poor]

    def can_raise(self, kind: Kind, cover: Value) -> bool:
        """Whether this cover is the program's own choice."""
        return not getattr(self.basis.cover, kind) and cover is self.covers[kind]

    def _write_preferences(self, sheet: SheetWriter) -> None:
        preferred = self.basis.preferred_bars
        self.link_sizes = tuple(sorted(set(preferred.links)))
        self.spacings = tuple(sorted({round(1000 * each) for each in preferred.spacings}))
        self.extra_steel, self.target = preferred.extra_steel / 100, self.basis.target_utilisation
        lists = {f"{kind}s": self.sizes(kind) for kind in self.kinds} | {"links": self.link_sizes}
        sizes = "; ".join(f"{what} H{', H'.join(map(str, own))}" for what, own in lists.items())
        sheet.note(
            f"Where bars are not given, they are chosen from: {sizes}. Spacings are "
            f"{', '.join(map(str, self.spacings))} mm{default_mark(preferred, 'spacings')}. A "
            f"usual arrangement is taken even with up to {preferred.extra_steel:g} % more "
            f"steel{default_mark(preferred, 'extra_steel')}, so that like members have like bars. "
            "The target utilisation is "
            f"{self.target:g}{default_mark(self.basis, 'target_utilisation')}."
        )

    def state(self, sheet: SheetWriter, cover: Value | None, with_strengths: bool = False) -> None:
        parts = [f"Concrete {self.grade}", self.f_yk.stated, *[f"cover {cover}"] * bool(cover)]
        if with_strengths:
            good, poor = (self.bond(DIAMETERS[0], is_poor).stress for is_poor in (False, True))
            parts += [each.stated for each in (self.f_cd, self.f_cd_shear, self.f_yd)]
            parts.append(f"{good.stated}, or {poor} in poor bond")
        sheet.note(f"{'; '.join(parts)}. See {link(ID)}.")

    def _write_choices(self, sheet: SheetWriter) -> dict[str, Value]:
        rows: list[list[Cell]] = []
        values, changed = {}, []
        for key, choice in annex.CHOICES.items():
            usual = annex.PSI_2[self.basis.use] if key == "psi_2" else choice.value
            own = getattr(self.basis.annex, key)
            make = whole if usual >= 10 else given
            values[key] = value = make(choice.symbol, own.value if own else usual)
            if own:
                changed.append((key, choice, make("", usual), own.reason))
            if key == "A" and self.basis.creep_ratio is not None:
                continue
            if own or _ONLY_FOR.get(key, set(self.kinds)) & set(self.kinds):
                use = f", for {self.basis.use} use{default_mark(self.basis, 'use')}"
                source = f"{choice.ref.document} {choice.ref.clause}".removeprefix("EN 1992-1-1 ")
                label = choice.label + use * (key == "psi_2" and not own)
                rows.append([label, sym(choice.symbol), value, "Override" if own else source])
        address = sheet.table(
            "Defaults, unless marked as overrides", ["Choice", "", Head("Value"), "From"], rows
        )
        for key, choice, usual_value, reason in changed:
            used = values[key]
            remark = f"Override. The usual value is {usual_value}. Reason: {reason}"
            values[key] = used = sheet.given(choice.label, used, remark)
            departure = Departure(used.symbol, str(usual_value), str(used), reason, used.address)
            sheet.departures.append(departure)
            change = used.magnitude - usual_value.magnitude
            if change and (change > 0) != choice.higher_is_safer:
                sheet.warn(
                    f"{sym(used.symbol)} is overridden to {used}, which is less safe than the "
                    f"usual {usual_value}. Reason given: {reason}"
                )
        return {key: replace(v, address=v.address or address) for key, v in values.items()}

    def _write_strengths(self, sheet: SheetWriter) -> None:
        f_ck, f_yk, gamma_c = self.f_ck, self.f_yk, self["gamma_c"]
        self.E_s = sheet.given(
            "Modulus of the steel",
            whole("E_s", materials.STEEL_MODULUS, "MPa"),
            ref=clause("3.2.7(4)"),
        )
        self.f_cd, self.f_cd_shear = (
            sheet.step(
                f"Design strength of the concrete in {use}",
                materials.concrete_strength,
                *(self[key], f_ck, gamma_c),
                symbol=symbol,
                output=True,
            )
            for use, key, symbol in (
                ("bending and axial load", "alpha_cc", "f_cd"),
                ("shear", "alpha_cc_shear", "f_cd,v"),
            )
        )
        label = "Design strength of the steel"
        self.f_yd = sheet.step(label, materials.steel_strength, f_yk, self["gamma_s"], output=True)
        sheet.note(
            "The steel is taken not to harden, so its strain has no limit.", clause("3.2.7(2)")
        )
        self.k_f = sheet.step("Stress in the block", materials.strength_ratio, self.f_cd, f_ck)
        f_ctm = sheet.step("Mean tensile strength", materials.mean_tensile_strength, f_ck)
        self.f_ctd = sheet.step(
            "Design tensile strength", materials.tensile_strength, f_ctm, gamma_c
        )
        self.nu = sheet.step("Concrete cracked in shear", materials.cracked_strength_factor, f_ck)
        self.rho_min = sheet.step("Least tension steel", materials.least_steel_ratio, f_ctm, f_yk)
        self.rho_links = sheet.step("Least links", materials.least_link_ratio, f_ck, f_yk)
        self.rho_0 = sheet.step("Reference steel ratio", materials.reference_steel_ratio, f_ck)
        with sheet.full_only_if("column" not in self.kinds):
            if self.basis.creep_ratio is None:
                label = f"Effective creep ratio of columns, as {sym('A')} implies (default)"
                self.creep = sheet.step(label, materials.implied_creep, self["A"])
            else:
                ratio = given("φ_ef", self.basis.creep_ratio)
                self.creep = sheet.given("Effective creep ratio of columns", ratio)
                label = "Creep term in slenderness"
                self.choices["A"] = sheet.step(label, materials.creep_term, self.creep)

    @cached_property
    def _knows_exposure(self) -> bool:
        return self.basis.given("exposure")

    def _durability(self, kind: Kind) -> Value:
        least = durability.DURABILITY_COVER[self.basis.exposure]
        if kind == "footing" and least < durability.ON_BLINDING:
            return mm("k_1", durability.ON_BLINDING)
        return mm("c_min,dur", least)

    def _check_cover(self, sheet: SheetWriter, kind: Kind, cover: Value) -> None:
        if self._knows_exposure:
            least = mm("c_min,dur", durability.DURABILITY_COVER[self.basis.exposure])
            need = sheet.total(f"Cover for durability, {kind}s", "c_req", [least, self.deviation])
            advice = "Give more cover, or leave it out to have it worked out."
            sheet.verify(f"Cover to {kind}s", need, cover, advice, durability.COVER, "detailing")
        if kind == "footing":
            least, advice = mm("c_req", durability.ON_BLINDING), "Give more cover."
            sheet.verify(
                "Cover on blinding", least, cover, advice, clause("4.4.1.3(4)"), "detailing"
            )

    def _write_covers(self, sheet: SheetWriter) -> tuple[dict[Kind, Value], dict[Kind, Value]]:
        """The nominal cover; and the least that smaller bars would allow."""
        basis = self.basis
        label = "Allowance for deviation" + default_mark(basis, "cover_deviation")
        deviation = millimetres(basis.cover_deviation, "Δc_dev")
        self.deviation = sheet.given(label, deviation, ref=clause("4.4.1.3"))
        self._describe_exposure(sheet)
        covers, least = {}, {}
        for kind in self.kinds:
            if own := getattr(basis.cover, kind):
                cover = sheet.given(f"Cover to {kind}s", millimetres(own, "c_nom"), output=True)
                covers[kind] = least[kind] = cover
                self._check_cover(sheet, kind, cover)
                continue
            bar, linked = self.largest_bar(kind), kind in ("beam", "column")
            link = self.link_sizes[0]
            mark = (
                "" if basis.preferred_bars.given(kind) else default_mark(basis.largest_bars, kind)
            )
            found = sheet.step(
                f"Cover to {kind}s, for bars up to H{bar}{mark}"
                + f" inside H{link} links" * linked
                + f", cast on blinding, which needs {durability.ON_BLINDING} mm"
                * (kind == "footing"),
                materials.nominal_cover,
                mm("c_min,b", bar - link * linked),
                *(self._durability(kind), mm("c_least", durability.LEAST_COVER), self.deviation),
            )
            nominal = replace(mm("c_nom", rounded_up(found.magnitude, 5)), address=found.address)
            covers[kind] = sheet.given(f"Use for {kind}s", nominal, output=True)
            least[kind] = mm("c_nom", self._durability(kind).magnitude + self.deviation.magnitude)
        self.under_ground_beams = self._on_blinding(sheet)
        label = "Largest aggregate" + default_mark(basis, "aggregate")
        aggregate = sheet.given(label, millimetres(basis.aggregate, "d_g"))
        label = "Least gap between bars, unless they are larger"
        self.gap = sheet.step(label, materials.gap_for_aggregate, aggregate)
        self._describe_fire(sheet)
        return covers, least

    def _on_blinding(self, sheet: SheetWriter) -> Value:
        """The cover under a ground beam. One that is given need only meet the code's least."""
        least = mm("k_1", durability.ON_BLINDING)
        if not self._has_ground_beams:
            return least
        terms = [least] if self.basis.cover.beam else [least, self.deviation]
        label = "Least cover under ground beams, which are cast on blinding, between shutters"
        found = sheet.total(label, "c_nom", terms, ref=clause("4.4.1.3(4)"))
        cover = replace(mm("c_nom", rounded_up(found.magnitude, 5)), address=found.address)
        return sheet.given("Use under ground beams", cover, ref=clause("4.4.1.3(4)"), output=True)

    def _describe_fire(self, sheet: SheetWriter) -> None:
        self.fire = self.basis.fire
        if self.fire:
            sheet.note(
                f"Slabs, beams and columns must resist {self.fire} minutes of standard fire. They "
                "are checked by tabulated data, for siliceous aggregate and a load level of "
                f"{fire.LOAD_LEVEL}. A member that needs more cover for that is given it, unless "
                "the project file sets its cover.",
                fire.clause("Section 5"),
            )
        elif self.basis.given("fire"):
            sheet.note("The project file says that no fire resistance is required.")
        elif self.kinds != ["footing"]:
            sheet.warn(
                "No period of fire resistance is given, and one may need more cover or larger "
                "members. Write it in the basis, as 'fire: 60 min', or 'fire: none'.",
                unchecked="fire",
            )

    def _describe_exposure(self, sheet: SheetWriter) -> None:
        basis, alone = self.basis, self._all_have_cover
        if not self._knows_exposure and (alone or all(getattr(basis.cover, k) for k in self.kinds)):
            sheet.note("Cover is as given. With no exposure class, durability is not checked.")
            return
        sheet.note(
            f"Exposure class {basis.exposure}{default_mark(basis, 'exposure')}, with structural "
            f"class S4, needs {self._durability('beam').stated}. This is the code's recommended "
            "table. The UK annex uses BS 8500, which also sets the mix.",
            durability.TABLE_4_4N,
        )
        if not self._knows_exposure:
            sheet.warn(
                "No exposure class is given, so cover is for XC1: dry, or always wet. Give "
                "'exposure' or 'cover' in the basis."
            )
        if self.f_ck.magnitude < (needed := durability.INDICATIVE_STRENGTH[basis.exposure]):
            sheet.warn(
                f"{self.grade} is below the C{needed}/{durability.CUBE_STRENGTHS[needed]} that "
                f"Table E.1N indicates for {basis.exposure}."
            )

    def _bond(self, sheet: SheetWriter, size: int, poor: bool) -> Bond:
        phi, eta_2 = mm("φ", size), given("η_2", 1)
        if size > materials.LARGE_BAR:
            eta_2 = sheet.step(f"Factor for H{size}", materials.large_bar_factor, phi)
        eta_1 = given("η_1", materials.POOR_BOND if poor else 1)
        label = f"Bond stress, where bond is {'poor' if poor else 'good'}"
        f_bd = sheet.step(label, materials.bond_stress, eta_1, eta_2, self.f_ctd)
        l_bd = sheet.step(f"Anchorage of H{size}", materials.anchorage_length, phi, self.f_yd, f_bd)
        alpha_6 = given("α_6", materials.ALL_LAPPED)
        return Bond(l_bd, sheet.step(f"Lap of H{size}", materials.lap_length, alpha_6, l_bd), f_bd)

    def _write_bond(self, sheet: SheetWriter) -> None:
        for size in DIAMETERS:
            for poor in (False, True):
                with sheet.full_only_if((size, poor) != (20, False)):
                    self._bonds[size, poor] = self._bond(sheet, size, poor)
        heads = [
            Head(text, "mm", f"{bond} bond")
            for bond in ("Good", "Poor")
            for text in ("Anchorage", "Lap")
        ]
        with sheet.at("summary"):
            sheet.table(
                "Straight bars at full stress, in tension or compression",
                ["Bar", *heads],
                [
                    [f"H{size}", *self.bond(size, False)[:2], *self.bond(size, True)[:2]]
                    for size in DIAMETERS[1:]
                ],
                footnote=f"Bond is poor, with {sym('η_1')} = {materials.POOR_BOND}, in the top of "
                "a member over 250 mm deep. No credit is taken for cover, links or bends, and all "
                "the bars may lap at one place.",
            )
