// Small helpers. Text only ever goes in as text; the server's own HTML is the one exception.

/** @returns {any} */
export const byId = (id) => document.getElementById(id);

/** @returns {any} */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat(2).filter(Boolean));
  return element;
}

export function drawn(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat(2).filter(Boolean));
  return element;
}

export const button = (words, onclick, more = {}) =>
  make("button", { type: "button", onclick, ...more }, words);

export const table = (heads, rows) =>
  make(
    "table",
    {},
    heads &&
      make(
        "tr",
        {},
        heads.map((head) => make("th", {}, head)),
      ),
    rows.map((row) =>
      make(
        "tr",
        {},
        row.map((cell) => make("td", {}, cell)),
      ),
    ),
  );

export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

export const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1).replace(/\.?$/, ".")}`;

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function notify(text, isGood = false) {
  const notice = byId("notice");
  notice.firstElementChild.textContent = text;
  notice.classList.toggle("is-good", isGood);
  notice.hidden = !text;
}

/** Clears the notice, if it is one that starts with these words. */
export function withdraw(words) {
  if (byId("notice").firstElementChild.textContent.startsWith(words)) notify("");
}

/** Redraws a list, and gives the focus back to the element with the same key. */
export function refill(parent, children) {
  const focused = /** @type {any} */ (document.activeElement);
  const key = parent.contains(focused) && focused.key;
  parent.replaceChildren(...children.flat(2).filter(Boolean));
  if (key)
    [...parent.querySelectorAll("*")]
      .find((each) => each.key === key)
      ?.focus({ preventScroll: true });
}

export function setOptions(select, options, value) {
  const described = JSON.stringify(options);
  // A list that is redrawn while it is open closes.
  if (select.described !== described) {
    select.described = described;
    select.replaceChildren(...options.map(([key, text]) => new Option(text, key)));
  }
  select.value = value;
}

/** Sets the M_F of a plain description with its subscript. */
export const withSubscripts = (text) =>
  text
    .split(/(?<=(?:^|[\s(])\p{L}′?)_([\p{L}\d]+(?:,\w+)?)/u)
    .map((part, i) => (i % 2 ? make("sub", {}, part) : part));
