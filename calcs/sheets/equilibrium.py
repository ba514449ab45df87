"""Static equilibrium (EQU) at the supports of a beam, or the feet of a building's columns."""

from collections.abc import Mapping

from calcs.analysis.equilibrium import Lifting
from calcs.codes import en1990
from calcs.record.blocks import heads
from calcs.record.text import series, sym
from calcs.record.values import Value, amount, given
from calcs.record.writer import SheetWriter

G_INF, G_SUP, Q = (
    given(symbol, factor)
    for symbol, factor in (
        ("γ_G,inf", en1990.EQU_G_INF),
        ("γ_G,sup", en1990.EQU_G_SUP),
        ("γ_Q", en1990.EQU_Q),
    )
)


def write_lifting(sheet: SheetWriter, what: str, places: Mapping[str, Lifting]) -> None:
    """The place that is nearest to lifting is worked, and any that lift are listed."""
    name, worst = min(places.items(), key=lambda each: round(each[1].least, 6))
    sheet.note(
        f"Permanent load that holds a {what} down takes {G_INF.stated}, and that which lifts it "
        f"{G_SUP.stated}. Variable load acts only where it lifts.",
        en1990.EQUILIBRIUM,
    )
    G_stb, G_dst, Q_dst = (Value(s, size, "kN") for s, size in worst._asdict().items())
    operands = G_INF, G_stb, G_SUP, G_dst, Q, Q_dst
    label = f"Least reaction, at {name}"
    R = sheet.step(label, en1990.least_reaction, *operands, output=True, equals=worst.least)
    lifted = {place: parts for place, parts in places.items() if parts.least < -0.005}
    if len(lifted) > 1:
        sheet.table(
            f"Each {what} that lifts",
            ["At", *heads("G_stb kN|G_dst kN|Q_dst kN|R kN")],
            [[place, *map(amount, (*parts, parts.least))] for place, parts in lifted.items()],
        )
    if lifted:
        sheet.warn(
            f"Static equilibrium: the {what} at {series(list(lifted))} can lift. {sym('R')} is "
            f"{R} at {name}. Hold it down, or add weight.",
            unchecked="holding down, against uplift",
        )
