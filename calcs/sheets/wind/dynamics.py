"""The dynamic response factor, along the wind."""

from calcs.codes import en1991, ms1553
from calcs.codes.lookup import look_up
from calcs.project.fields import default_mark
from calcs.project.wind import Wind
from calcs.record.text import sym
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.sheets.overrides import overridden


def _first_frequency(sheet: SheetWriter, wind: Wind, h: Value, solved: Value | None) -> Value:
    if wind.frequency:
        n_a = sheet.given("First natural frequency, as given", given("n_a", wind.frequency, "Hz"))
        if solved and solved.magnitude < min(ms1553.STIFF_FREQUENCY, 0.9 * wind.frequency):
            sheet.warn(
                f"The frequency that is given, {n_a}, is above the bare frame's {solved}, at which "
                "the building would respond dynamically. Leave 'frequency' out to use the frame's.",
                unchecked="dynamic response at the frame's own frequency",
            )
        return n_a
    if solved:
        n_a = sheet.given("First natural frequency, of the bare frame (default)", solved)
        least = given("n_min", ms1553.LEAST_FREQUENCY, "Hz")
        if n_a.magnitude < least.magnitude:
            advice = "The building is outside MS 1553. Stiffen it, or use procedure: given."
            sheet.verify("Least frequency", least, n_a, advice, ms1553.DYNAMICS, "detailing")
        return n_a
    label = "First natural frequency, estimated as none is given (default)"
    c = given("c", en1991.FREQUENCY_TIMES_HEIGHT, "m/s")
    n_a = sheet.step(label, en1991.first_frequency, c, h)
    sheet.note(
        "A bare frame can be much more flexible than this estimate. If in doubt, give 'frequency'."
    )
    return n_a


def dynamic_factor(
    sheet: SheetWriter, wind: Wind, h: Value, b: Value, V_des: Value, solved: Value | None
) -> Value:
    """`solved` is the frequency from a solution of the whole building, if there is one."""
    n_a = _first_frequency(sheet, wind, h, solved)
    if n_a.magnitude > ms1553.STIFF_FREQUENCY:
        remark = f"{sym('n_a')} is over {ms1553.STIFF_FREQUENCY:g} Hz."
        remark += " The damping that is given plays no part." * bool(wind.damping)
        C_dyn = sheet.given(
            "Dynamic response factor", given("C_dyn", 1.0), remark, ms1553.DYNAMICS, output=True
        )
    else:
        C_dyn = _along_wind(sheet, wind, n_a, h, b, V_des)
        sheet.warn(
            f"At {n_a} the building responds dynamically. Its response across the wind, and its "
            "acceleration, are not covered.",
            unchecked="response across the wind",
        )
    return overridden(sheet, C_dyn, wind.overrides.C_dyn)


def _along_wind(
    sheet: SheetWriter, wind: Wind, n_a: Value, h: Value, b: Value, V_des: Value
) -> Value:
    sheet.note(
        f"{sym('n_a')} is from {ms1553.LEAST_FREQUENCY:g} to {ms1553.STIFF_FREQUENCY:g} Hz, so the "
        f"along-wind formula applies. It is worked for the base, {sym('s')} = 0, and used at every "
        "level.",
        ms1553.DYNAMICS,
    )
    zeta = sheet.given(
        f"Damping ratio{default_mark(wind, 'damping')}",
        given("ζ", wind.damping / 100 if wind.damping else ms1553.ZETA),
        "" if wind.damping else "For concrete at the ultimate limit state.",
    )
    if zeta.magnitude > ms1553.ZETA:
        sheet.warn(f"The damping ratio of {zeta} lowers the load; the code gives {ms1553.ZETA}.")
    g_v = sheet.given("Peak factor for gusts", given("g_v", ms1553.G_V), ref=ms1553.DYNAMICS)
    label = f"Turbulence intensity at {h}, category {wind.terrain}"
    I_h = look_up(
        sheet, label, "I_h", ms1553.HEIGHTS, ms1553.I_Z[wind.terrain], h, ms1553.TURBULENCE_TABLE
    )
    L_ref, h_ref = (
        given("L_ref", ms1553.REFERENCE_LENGTH, "m"),
        given("h_ref", ms1553.REFERENCE_HEIGHT, "m"),
    )
    L_h = sheet.step("Turbulence length scale", ms1553.turbulence_length, L_ref, h, h_ref)
    B_s = sheet.step("Background factor", ms1553.background_factor, h, given("s", 0, "m"), b, L_h)
    G = sheet.step("Gust term", ms1553.gust_term, g_v, I_h)
    S_h = sheet.step("Size term for the height", ms1553.height_term, n_a, h, G, V_des)
    S_b = sheet.step("Size term for the breadth", ms1553.breadth_term, n_a, b, G, V_des)
    S = sheet.step("Size reduction factor", ms1553.size_factor, S_h, S_b)
    N = sheet.step("Reduced frequency", ms1553.reduced_frequency, n_a, L_h, G, V_des)
    form = f"with 2 + {sym('N')}² where one source has 2 + {sym('N')}"
    E_t = sheet.step(f"Spectrum of turbulence, {form}", ms1553.spectrum, N)
    T = given("T", ms1553.AVERAGING_TIME, "s")
    g_R = sheet.step("Peak factor for resonance", ms1553.resonant_peak_factor, T, n_a)
    R = sheet.step("Peak response", ms1553.peak_response, g_v, B_s, g_R, S, E_t, zeta)
    C = sheet.step("Along-wind response", ms1553.along_wind_factor, I_h, R, g_v)
    label = "Dynamic response factor, taken as no less than 1"
    return sheet.step(label, ms1553.dynamic_factor, C, output=True)
