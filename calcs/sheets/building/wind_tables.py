"""The envelopes of all the levels of one frame, each value with its parts."""

from collections.abc import Iterable, Sequence

from calcs.analysis.hand.envelope import Case, Effect, trimmed
from calcs.analysis.model import SIDES
from calcs.frozen import frozen
from calcs.record.blocks import Cell, Head
from calcs.record.text import sym
from calcs.record.values import amount
from calcs.record.writer import SheetWriter
from calcs.sheets.building.envelope_tables import UNUSUAL, beam_moments, value_and_case
from calcs.sheets.building.frames import LevelFrame
from calcs.sheets.combined.cases import Combined, LevelSway
from calcs.sheets.subframe.extremes import Envelope
from calcs.sheets.subframe.hand_frame import MemberEnd


@frozen
class WindLevel:
    name: str
    gravity: LevelFrame
    combined: Sequence[Combined]
    envelope: Envelope
    sway: LevelSway

    @property
    def cases(self) -> list[Case]:
        return [case for combined in self.combined for case in combined.either_way]

    def parts(self, effect: Effect) -> list[Cell]:
        """The vertical, wind and added parts of an envelope value; then it and its case."""
        extreme = self.envelope.get(effect)
        parts: list[Cell] = [None] * 3
        for combined in self.combined:
            for sense, case in zip((1, -1), combined.either_way, strict=True):
                if extreme and extreme.value and extreme.case is case:
                    sign = -1 if effect.signed(case) < 0 else 1
                    vertical = sign * effect.signed(combined.vertical.whole)
                    added = sign * sense * self._added(effect, combined)
                    parts = [amount(M) for M in (vertical, extreme.value - vertical - added, added)]
        return [*parts[: 2 + self.has_added], *value_and_case(extreme)]

    @property
    def has_added(self) -> bool:
        return bool(self.sway.sway.added)

    def _added(self, effect: Effect, combined: Combined) -> float:
        """In the sense of `Effect.signed`."""
        storeys = self.sway.sway.added.get(combined.combination)
        if effect.kind == "hogging":
            end = MemberEnd(effect.place + effect.end, effect.place)
            return (1 if effect.end else -1) * self.sway.moment(storeys, end).near
        near, far = self.sway.moment(storeys, MemberEnd(effect.place, side=effect.side))
        return far if effect.kind == "far_column" else near


def _part_heads(groups: Iterable[str], added: bool) -> list[Head]:
    parts = (
        ("Vert.", "kNm"),
        ("Wind", "kNm"),
        *[("Added", "kNm")] * added,
        (sym("M"), "kNm"),
        ("Case", ""),
    )
    return [Head(text, unit, group) for group in groups for text, unit in parts]


def write_envelopes(sheet: SheetWriter, levels: Sequence[WindLevel]) -> str:
    added = levels[0].has_added
    beams: list[list[Cell]] = []
    columns: list[list[Cell]] = []
    reversals: list[list[Cell]] = []
    for level in reversed(levels):
        frame, found = level.gravity.hand.frame, trimmed(level.envelope)
        for i in range(len(frame.beams)):
            left, sagging, right = beam_moments(i).values()
            shear = max(
                (found[Effect("shear", i, end)] for end in (0, 1)), key=lambda x: round(x.value, 6)
            )
            beams.append(
                [
                    *(level.name, frame.end_name(i), *level.parts(left), *level.parts(right)),
                    *value_and_case(found[sagging]),
                    *value_and_case(shear),
                ]
            )
            unusual = [Effect("end_sagging", i), Effect("end_sagging", i, 1)]
            unusual += [Effect(kind, i) for kind in UNUSUAL[1:]]
            if any(effect in found for effect in unusual):
                cells = (c for e in unusual for c in value_and_case(found.get(e)))
                reversals.append([level.name, frame.end_name(i), *cells])
        held = [(i, joint.name) for i, joint in enumerate(frame.joints) if joint.columns]
        for i, name in held:
            cells = (c for side in SIDES for c in level.parts(Effect("column", i, side=side)))
            columns.append([level.name, name, *cells])
    columns += [
        [
            "Base",
            name,
            *levels[0].parts(Effect("far_column", i, side="below")),
            *[None] * (4 + added),
        ]
        for i, name in held
    ]
    footnote = (
        f"Under a wind case, {sym('M')} is the sum of the parts before it, each counted positive "
        f"in its sense. Wind is the sway sheet's moment times {sym('γ_W')}."
        + " Added is from the same frame under that sheet's added forces."
        * added
    )
    address = _by_level(
        sheet,
        "Beams",
        [
            Head("Span"),
            *_part_heads(["Hogging, left", "Hogging, right"], added),
            *_value_heads([("Sagging", "M"), ("Shear", "V")]),
        ],
        beams,
        footnote,
    )
    if reversals:
        kinds = [
            (name, "M")
            for name in ("Sagging, left", "Sagging, right", "Hogging, middle", "Hogging in span")
        ]
        heads = [Head("Span"), *_value_heads([*kinds, ("Shear in span", "V")])]
        kept = [i for i in range(len(heads) + 1) if any(row[i] for row in reversals)]
        rows = [[row[i] for i in kept] for row in reversals]
        _by_level(
            sheet,
            "Beams: reversals, and peaks within a span",
            [heads[i - 1] for i in kept[1:]],
            rows,
        )
    heads = [Head("Line"), *_part_heads((f"Column {side}" for side in SIDES), added)]
    _by_level(sheet, "Columns, at each level", heads, columns, footnote)
    return address


def _value_heads(groups: Iterable[tuple[str, str]]) -> list[Head]:
    return [
        head
        for group, symbol in groups
        for head in (
            Head(sym(symbol), "kN" if symbol == "V" else "kNm", group),
            Head("Case", "", group),
        )
    ]


def _by_level(
    sheet: SheetWriter,
    caption: str,
    heads: Sequence[Head],
    rows: Sequence[Sequence[Cell]],
    footnote: str = "",
) -> str:
    ruled = [i for i, row in enumerate(rows) if row[0] != rows[i - 1][0]]
    return sheet.table(caption, ["Level", *heads], rows, ruled=ruled, footnote=footnote)
