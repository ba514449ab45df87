"""The envelope, and how it compares with the worst pattern and with the full solution."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from calcs.analysis.hand.envelope import Effect, Extreme
from calcs.analysis.model import SubFrame
from calcs.record.blocks import Cell, Head, Headline
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.subframe.case_tables import short_name

Envelope: TypeAlias = Mapping[Effect, Extreme]

WARN_PAST = 5.0
"""Per cent from the full one-level solution."""
_SMALL_PART = 0.1
_NEGLIGIBLE = 0.02

_KINDS = {
    "hogging": "Hogging",
    "mid_hogging": "Hogging at mid-span",
    "span_hogging": "Hogging in span",
    "sagging": "Sagging",
    "end_sagging": "Sagging at end",
    "shear": "Shear",
    "span_shear": "Shear in span",
    "column": "Column moment",
    "far_column": "Column's far end",
}


def unit_of(effect: Effect) -> str:
    return "kN" if effect.kind.endswith("shear") else "kNm"


def described(frame: SubFrame, effect: Effect) -> str:
    if effect.kind == "uplift":
        return f"least reaction at {frame.joints[effect.place].name}"
    return f"{_KINDS[effect.kind].lower()} {_place(frame, effect)}"


def _place(frame: SubFrame, effect: Effect) -> str:
    if effect.kind.endswith("column"):
        return f"{effect.side} {frame.joints[effect.place].name}"
    return frame.end_name(effect.place, effect.end)


def _in_order(envelope: Envelope) -> list[Effect]:
    listed = [effect for effect in envelope if effect.kind in _KINDS]
    return sorted(listed, key=lambda effect: (list(_KINDS).index(effect.kind), *effect[1:]))


def _value(effect: Effect, extreme: Extreme) -> Value:
    return amount(extreme.value, unit_of(effect))


def _case(extreme: Extreme) -> str:
    return short_name(extreme.case.name) if extreme.value > 1e-9 else ""


def envelope_results(frame: SubFrame, envelope: Envelope) -> dict[str, Any]:
    results: dict[str, Any] = {"hogging": {}, "sagging": {}, "shear": {}, "column": {}}
    for effect in _in_order(envelope):
        value, case = envelope[effect]
        entry = {"value": value, "case": case.name}
        if effect.kind.endswith("column"):
            side = effect.side + "_far" * (effect.kind == "far_column")
            results["column"].setdefault(frame.joints[effect.place].name, {})[side] = entry
        else:
            results.setdefault(effect.kind, {})[_place(frame, effect)] = entry
    return results


def _labelled_rows(
    frame: SubFrame, cells: Mapping[Effect, list[Cell]]
) -> tuple[list[list[Cell]], list[int]]:
    """And the rows at which a new kind of effect starts."""
    rows = [[f"{_KINDS[e.kind]}, {unit_of(e)}", _place(frame, e), *row] for e, row in cells.items()]
    ruled = [i for i, row in enumerate(rows) if row[0] != rows[i - 1][0]]
    return rows, ruled


def write_envelope(
    sheet: SheetWriter,
    frame: SubFrame,
    envelope: Envelope,
    elastic: Envelope | None = None,
    every: Envelope | None = None,
) -> None:
    """`elastic` is the envelope before redistribution; `every`, the worst of all patterns."""
    heads: list[Head | str] = [
        "Effect",
        "At",
        Head("Value", group="Envelope"),
        Head("Case", group="Envelope"),
    ]
    heads += [Head("Elastic")] if elastic else []
    cells: dict[Effect, list[Cell]] = {}
    for effect in _in_order(envelope):
        cells[effect] = [_value(effect, envelope[effect]), _case(envelope[effect])]
        before = (elastic or envelope).get(effect)
        if elastic:
            cells[effect].append(_value(effect, before) if before else None)
        if every:
            cells[effect] += _worst_cells(effect, every.get(effect), before)
    footnote = ""
    if every:
        group = "Worst of every pattern" + (", elastic" if elastic else "")
        heads += [
            Head("Value", group=group),
            Head("Pattern", group=group),
            Head("More", "%", group),
        ]
        footnote = (
            f"The worst of all {2 ** len(frame.beams)} patterns is found by superposing each "
            "span's load in turn. It is for comparison: the envelope is what is carried forward."
        )
    headlines = _headlines(frame, envelope)
    sheet.headlines += headlines
    for ours, worst in zip(headlines, _headlines(frame, every or {}), strict=False):
        if (
            ours.label == worst.label
            and worst.value.magnitude > (1 + WARN_PAST / 100) * ours.value.magnitude
            and not elastic
        ):
            sheet.headlines.append(replace(worst, label=f"{worst.label}, worst pattern"))
    rows, ruled = _labelled_rows(frame, cells)
    sheet.table("Envelope", heads, rows, ruled=ruled, footnote=footnote)
    sheet.note(
        "Greatest values: "
        + "; ".join(f"{line.label.lower()} {line.where}, under {line.case}" for line in headlines)
        + "."
        if headlines
        else "Every value is zero.",
        outputs=[line.value.stated for line in headlines],
    )
    record_envelope(sheet, frame, envelope, every)


def record_envelope(
    sheet: SheetWriter, frame: SubFrame, envelope: Envelope, every: Envelope | None
) -> None:
    if not sheet.is_traced:
        return
    sheet.results["envelope"] = envelope_results(frame, envelope)
    if every:
        sheet.results["every_pattern"] = envelope_results(frame, every)


def _worst_cells(effect: Effect, worst: Extreme | None, ours: Extreme | None) -> list[Cell]:
    if worst is None or ours is None:
        return [None, None, None]
    if worst.value <= ours.value + _NEGLIGIBLE:
        return [_value(effect, ours), "the same", None]
    more = amount(100 * (worst.value / ours.value - 1), "%") if ours.value > _NEGLIGIBLE else None
    return [_value(effect, worst), _case(worst), more]


def _headlines(frame: SubFrame, envelope: Envelope) -> list[Headline]:
    lines = []
    for kind, symbol in (
        ("hogging", "M_hog"),
        ("sagging", "M_sag"),
        ("shear", "V_max"),
        ("column", "M_col"),
    ):
        among = [effect for effect in _in_order(envelope) if effect.kind.endswith(kind)]
        effect = max(among, key=lambda e: round(envelope[e].value, 6), default=None)
        if effect and envelope[effect].value > 1e-9:
            value = _value(effect, envelope[effect]).named(symbol)
            lines.append(
                Headline(
                    _KINDS[kind],
                    value,
                    _place(frame, effect) + ", far end" * (effect.kind == "far_column"),
                    _case(envelope[effect]),
                )
            )
    return lines


def warn_of_uplift(
    sheet: SheetWriter, frame: SubFrame, envelope: Envelope, every: Envelope
) -> None:
    for effect in envelope:
        found = envelope[effect] if envelope[effect].value > _NEGLIGIBLE else every.get(effect)
        if effect.kind == "uplift" and found and found.value > _NEGLIGIBLE:
            sheet.warn(
                f"Uplift at support {frame.joints[effect.place].name}: the reaction is "
                f"{amount(-found.value, 'kN')} under {short_name(found.case.name)}. The analysis "
                "holds the beam down there; check that the structure does.",
                unchecked="holding down, against uplift",
            )


def write_comparison(sheet: SheetWriter, frame: SubFrame, ours: Envelope, full: Envelope) -> None:
    # A method that finds no hogging at mid-span is compared as giving none.
    missed = [e for e in full if e.kind == "mid_hogging" and Effect("sagging", e.place) in ours]
    ours = {**{effect: Extreme(0.0, full[effect].case) for effect in missed}, **ours}
    shared = [effect for effect in _in_order(ours) if effect in full]
    cells: dict[Effect, list[Cell]] = {}
    differences: dict[Effect, float] = {}
    for effect in shared:
        # A value near zero would make any difference look huge.
        largest = max(
            x.value for e, x in full.items() if e.kind in _KINDS and unit_of(e) == unit_of(effect)
        )
        base = max(full[effect].value, _SMALL_PART * largest, _NEGLIGIBLE)
        differences[effect] = round(100 * (ours[effect].value - full[effect].value) / base, 6)
        cells[effect] = [
            _value(effect, ours[effect]),
            _value(effect, full[effect]),
            amount(differences[effect], "%") if abs(differences[effect]) >= 0.05 else "under 0.1",
        ]
    rows, ruled = _labelled_rows(frame, cells)
    sheet.table(
        "This method against the full one-level solution, by direct stiffness",
        ["Effect", "At", "This method", "Full", Head("Difference", "%")],
        rows,
        ruled=ruled,
        strong=[i for i, effect in enumerate(shared) if abs(differences[effect]) > WARN_PAST],
        footnote="Elastic envelope values. A difference is a part of the full value, or of a "
        "tenth of the frame's largest if that is more. Negative is unsafe; bold is past "
        f"{WARN_PAST:g} %.",
    )
    sheet.results["one_level"] = envelope_results(frame, {e: full[e] for e in shared})

    def gap_at(effect: Effect, word: str) -> str:
        difference = abs(ours[effect].value - full[effect].value)
        is_small = abs(100 * difference - abs(differences[effect]) * full[effect].value) > 0.01
        size = (
            amount(difference, unit_of(effect))
            if is_small
            else amount(abs(differences[effect]), "%")
        )
        return (
            f"{size} {word} for {_KINDS[effect.kind].lower()} {_place(frame, effect)} "
            f"({_value(effect, ours[effect])} against {_value(effect, full[effect])})"
        )

    low, high = (pick(shared, key=lambda effect: differences[effect]) for pick in (min, max))
    past = [gap_at(low, "lower, which is unsafe,")] if differences[low] < -WARN_PAST else []
    past += [gap_at(high, "higher")] if differences[high] > WARN_PAST else []
    if past:
        sheet.warn(
            f"This method is more than {WARN_PAST:g} % from the full one-level solution: "
            f"{'; and '.join(past)}.",
            unchecked="the greater forces of the full solution"
            if differences[low] < -WARN_PAST
            else "",
        )
    else:
        furthest = amount(max(-differences[low], differences[high]), "%")
        sheet.note(f"The greatest difference is {furthest}, which is within {WARN_PAST:g} %.")
