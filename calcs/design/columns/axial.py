"""A column's axial force in one case, added up from its parts."""

from calcs.analysis.column_cases import ColumnCase
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter


def axial_force(sheet: SheetWriter, case: ColumnCase) -> Value:
    if not case.terms:
        return Value("N_Ed", case.N, "kN", case.source, exact=True)
    if not sheet.is_kept:
        return Value("N_Ed", case.N, "kN")
    terms = [
        (*([given(*factor)] if factor else []), Value(symbol, force, "kN", case.source))
        for symbol, force, factor in case.terms()
    ]
    label = f"{'Least axial' if case.is_least else 'Axial'} force: {case.column}, under {case.name}"
    return sheet.total(label, "N_Ed", terms, unit="kN", output=True, equals=case.N)
