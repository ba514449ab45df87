"""A strap footing from UTM's course SEAA 4333, and a combined one from Mosley, Bungey and Hulse."""

from members import COMBINED, STRAPPED, designed, failures
from pytest import approx

from calcs.analysis.column_cases import FootCase
from calcs.design.pads.loads import Seat
from calcs.design.pads.sizing import pad_of
from calcs.design.pairs.combined import Placed
from calcs.design.pairs.statics import Pair, PairCase
from calcs.design.pairs.strapped import Strap
from calcs.record.values import given


def pair(sides, distance, loads):
    seats = [Seat((given("c", c, "m"),) * 2, *[None] * 6) for c in sides]
    case = PairCase("", tuple(FootCase("", N, (0, 0), (0, 0)) for N in loads))
    return Pair(("A", "B"), seats, distance, [case], [case]), case


def test_a_combined_footing_with_both_columns_loaded():
    """The answers are those of the FoundationDesign package, for the book's page 304."""
    both, case = pair((0.3, 0.4), 3.0, (1650, 2340))
    placed = Placed(both, pad_of(4.6, 2.3, 0.85), 0.54)
    beam, faces = placed.beam(case), placed.faces()
    assert beam.moment(beam.most_hogging(*faces[1:3])) == approx(-677.5, abs=1)
    assert beam.moment(faces[3]) == approx(320.5, abs=1)
    assert sum(beam.w) / 2 / 2.3 == approx(377, abs=0.5)
    assert beam.moment(4.6) == approx(0, abs=1e-6)


def test_its_sheet_also_loads_one_column_at_a_time():
    found, checks = designed(COMBINED, size="4.6 x 2.3 m", thickness="850 mm", edge="390 mm")
    assert found["M_hogging"] == approx(677.5, abs=0.1)
    assert found["M_sagging"] > 320.5
    assert "Shear" not in failures(checks)
    # The book has 274 kN/m² and 21 for the footing. Without the first column's Q, it tips.
    N, M = 2700, 1700 * 1.24 - 1000 * 1.76
    assert found["pressure"] == approx(N / 10.58 + 21.25 + 6 * M / (2.3 * 4.6**2))


def test_a_strap_with_both_columns_loaded():
    both, case = pair((0.3, 0.3), 6.0, (1492.5, 2437.5))
    strap = Strap(both, (0.3, 0.9), 2.0, 0.15, 0, 1.35)
    beam = strap.beam(case)
    # The notes' 1769.1 has the 10 % that they allow for the pads' weight in its lever too.
    assert strap.reaction(case) == approx(1492.5 * 6 / 5.15)
    assert strap.reaction(case) == approx(1769.1, rel=0.02)
    assert beam.most_hogging(0.3, 2.0) == approx(1.702, rel=0.01)
    assert beam.moment(beam.most_hogging(0.3, 2.0)) == approx(-1044.1, rel=0.015)
    assert -beam.shear(0.3) == approx(1227.1, rel=0.005)


def test_that_strap_crushes_at_the_columns_face_which_the_notes_do_not_check():
    found, checks = designed(STRAPPED, strap="300 x 900 mm", size="2 x 3.5 m", thickness="700 mm")
    assert checks["Strut crushing"]["limit"] < 1160 < 1227 < found["V_Ed"]
    assert "Strut crushing" in failures(checks)
