// Finds the numbers on a sheet, and marks those that differ from before.

import { make } from "./dom.js";

const NUMBER = /((?<![\w.−])−?\d+(?:\.\d+)?(?![\w.]\w|[\w³⁶⁹]))/;
const NOT_FIGURES = "td, th, sub, sup, svg, a, h1, h2, h3, .ref";

export function markNumbers(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    const text = /** @type {Text} */ (walker.currentNode);
    if (NUMBER.test(text.data) && !text.parentElement.closest(NOT_FIGURES)) texts.push(text);
  }
  for (const text of texts) {
    const parts = text.data.split(NUMBER);
    text.replaceWith(
      ...parts.map((part, i) => (i % 2 ? make("span", { className: "figure" }, part) : part)),
    );
  }
  for (const cell of root.querySelectorAll(".grid td.n, svg text"))
    cell.classList.toggle("figure", /\d/.test(cell.textContent));
}

function byBlock(root) {
  const blocks = [...root.querySelectorAll(".block, .front")];
  return new Map(
    blocks.map((block) => [
      block.dataset.anchor,
      [...block.querySelectorAll("span.figure, td:not(:has(a)), text")],
    ]),
  );
}

export function textsOn(root) {
  return new Map(
    [...byBlock(root)].map(([anchor, items]) => [anchor, items.map((item) => item.textContent)]),
  );
}

export function textsIn(html) {
  const root = make("div", { innerHTML: html });
  markNumbers(root);
  return textsOn(root);
}

/** Where a block is new or has changed its form, constants cannot be told from what moved. */
function isResult(item) {
  return item.matches(".grid td.n, .part:last-of-type .figure, .out .figure, svg text.figure");
}

export function markMoved(root, earlier) {
  for (const [anchor, items] of byBlock(root)) {
    const was = earlier.get(anchor) ?? [];
    items.forEach((item, i) => {
      // A drawing's labels come in no fixed order.
      const isInStep = was.length === items.length && item.tagName !== "text";
      const text = item.textContent;
      if (isInStep ? was[i] !== text : text && isResult(item) && !was.includes(text)) {
        item.classList.add("moved");
        if (isInStep) item.title = `Was ${was[i] || "blank"}`;
      }
    });
  }
}
