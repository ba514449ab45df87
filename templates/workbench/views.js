// Which panes are on show: the designer's or the checker's, and which view of the job.

import { byId } from "./dom.js";

const { body } = document;
const MODES = ["design", "check"];
const VIEWS = ["plan", "model", "report", "forms", "file"];
const DESIGNERS = ["forms", "file"];
const listeners = [];
let designing = "file";

function show(mode, view) {
  Object.assign(body.dataset, { mode, view });
  if (mode === "design") designing = view;
  sessionStorage.setItem("mode", mode);
  for (const each of MODES) byId(each).ariaPressed = each === mode;
  for (const each of VIEWS) byId(`as-${each}`).ariaPressed = each === view;
  for (const listener of listeners) listener();
}

export const isChecking = () => body.dataset.mode === "check";
export const onViewChange = (listener) => listeners.push(listener);
export const toView = (view) => show(DESIGNERS.includes(view) ? "design" : body.dataset.mode, view);
export const toMode = (mode) => show(mode, mode === "check" ? "report" : designing);

export function revealReport() {
  if (["plan", "model"].includes(body.dataset.view)) toView("report");
}

export function focusNextPane(by) {
  const ways = {
    header: "button",
    "#source": ".cm-content, input",
    "#sheets": "[aria-current=true], input",
    "#drawing": "#sheet-of-plan, #model",
    "#inspector": "button, input",
    "#report": "#scroller",
    "#side": "button",
  };
  const canFocus = (each) => each.checkVisibility() && !each.disabled;
  /** @type {[string, any][]} */
  const found = Object.entries(ways).map(([pane, way]) => [
    pane,
    [...document.querySelectorAll(`${pane} :is(${way})`)].find(canFocus),
  ]);
  const panes = found.filter(([, target]) => target);
  const here = panes.findIndex(([pane]) => document.activeElement.closest(pane));
  panes.at((here + by) % panes.length)[1].focus();
}

for (const mode of MODES) byId(mode).onclick = () => toMode(mode);
for (const view of VIEWS) byId(`as-${view}`).onclick = () => toView(view);
