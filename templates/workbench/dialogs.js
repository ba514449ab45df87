// Questions that wait for an answer.

import { button, make, sentence } from "./dom.js";

/** In place of `accept`, for a dialog that is there to be read. */
export const READING = async () => {};

/** Resolves to whether it was accepted. If `accept` throws, its reason is shown and it stays open. */
export function converse(title, parts, words = "", accept = async () => {}) {
  const said = make("p", { className: "error", role: "alert" });
  const submit = words && make("button", { className: "primary" }, words);
  const leave = button(words && accept !== READING ? "Cancel" : "Close", () => dialog.close());
  const form = make(
    "form",
    {},
    make("h2", {}, title),
    parts,
    said,
    make("div", { className: "buttons" }, submit, leave),
  );
  const dialog = make("dialog", { className: "question", ariaLabel: title }, form);
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (!submit || submit.disabled) return;
    submit.disabled = true;
    try {
      await accept();
      dialog.close("accepted");
    } catch (error) {
      said.textContent = sentence(error.message);
    }
    submit.disabled = false;
  };
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((done) => {
    dialog.onclose = () => {
      dialog.remove();
      done(dialog.returnValue === "accepted");
    };
  });
}

export const labelled = (words, control) => make("label", {}, words, control);

export const bullets = (lines) =>
  make(
    "ul",
    { className: "bullets" },
    lines.map((line) => make("li", {}, line)),
  );

export function askName(title, label, words, accept, value = "") {
  const box = make("input", { value, autocomplete: "off" });
  return converse(title, [labelled(label, box)], words, () => accept(box.value.trim()));
}

export const conversionNotes = (changes) => [
  make(
    "p",
    {},
    "A grid cannot say this, so the building becomes a framing plan, with each member listed. Undo brings the grid back.",
  ),
  make(
    "p",
    {},
    changes.length ? "Its results stay the same, except that:" : "Its results stay the same.",
  ),
  bullets(changes),
];
