// The colour of a member, by how much of its strength is used.

export const BANDS = [
  { most: 0.7, colour: "#8fc1e3", words: "Up to 0.70" },
  { most: 0.9, colour: "#7cc08a", words: "To 0.90" },
  { most: 1, colour: "#f0c23c", words: "To 1.00" },
];
export const FAILED = "#d0281e";
export const UNKNOWN = "#c3cad2";

export function colourOf({ used, failures }) {
  if (failures.length) return FAILED;
  return used === null ? UNKNOWN : BANDS.find(({ most }) => used <= most).colour;
}
