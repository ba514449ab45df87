// A point or a length that is typed in place of a click.

import { distance, heading, plus, toMillimetre } from "./geometry.js";

const METRES = { "": 1, m: 1, cm: 0.01, mm: 0.001 };
const SURELY_MILLIMETRES = 100;

function length(text, mayBeLarge) {
  const [, number, unit] = text.trim().match(/^([-+]?(?:\d+\.?\d*|\.\d+))\s*(m|cm|mm|)$/i) ?? [];
  if (!number) throw new Error("type a length, as 3.6 or 3600 mm; or x and y, as 3.6, 0");
  if (!unit && !mayBeLarge && Math.abs(Number(number)) >= SURELY_MILLIMETRES)
    throw new Error(`this is in metres; add its unit, as ${number} mm`);
  return Number(number) * METRES[unit.toLowerCase()];
}

/** With a base, x and y are from it, and a length is toward the pointer. */
export function typedPoint(text, base, pointer, isFarPlan) {
  if (base && /^\s*[-+]?\d+,\d+\s*\w*$/.test(text))
    throw new Error(
      "this could be one length or two; use a decimal point, or a space after the comma",
    );
  const parts = text.split(/[,;]/).map((part) => length(part, isFarPlan && !base));
  if (parts.length === 2) return toMillimetre(plus(base ?? [0, 0], parts));
  if (parts.length > 2 || !base) throw new Error("type both x and y, as 3.6, 0");
  if (!pointer || !distance(base, pointer))
    throw new Error("point the way that it goes, or type x and y");
  return toMillimetre(plus(base, heading(base, pointer), parts[0]));
}
