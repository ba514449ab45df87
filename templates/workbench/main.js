// Starts the workbench, and keeps it in step with the server.

import { Desk, SUMMARY } from "./desk.js";
import { byId, counted, make, notify, pause, refill, sentence } from "./dom.js";
import { StartForm } from "./form.js";
import { produce } from "./outputs.js";
import { startPlan } from "./plan/plan.js";
import { Store } from "./plan/store.js";
import { cancel, followCalculation } from "./progress.js";
import { issue, showRevisions } from "./revisions.js";
import { OpenFile } from "./saving.js";
import { Refusal, get, post } from "./server.js";
import { Settings } from "./settings.js";
import { focusNextPane, onViewChange, revealReport, toMode, toView } from "./views.js";

const { body } = document;
const wasChecking = sessionStorage.getItem("mode") === "check";
const file = new OpenFile(await get("schema"));
const form = new StartForm(file);
const desk = new Desk({ toLine, toMode });
const store = new Store(file);
let state = null;
new Settings(store);
store.listen(showTitle);
startPlan(store, openSheet);
onViewChange(() => desk.review.refresh());

function toLine(line) {
  toView("file");
  file.editor.goTo(line);
}

async function openSheet(id, anchor) {
  revealReport();
  await desk.open(id, anchor);
}

function toProblem(line) {
  if (body.dataset.view !== "plan" || !store.chooseLine(line)) toLine(line);
}

function listProblems(problems) {
  const items = problems.map(({ file: other, line, message, severity }) => {
    const where = `${severity === "error" ? "Error" : "Warning"}, line ${line}${other && ` of ${other}`}: `;
    const properties = { className: "entry", onclick: () => other || toProblem(line) };
    return make(
      "li",
      { className: severity },
      make("button", properties, make("b", {}, where), message),
    );
  });
  refill(byId("problems"), items);
}

function showTitle() {
  const typed = store.forms[0]?.fields.find(({ key }) => key === "project/title")?.value;
  const title = typed || (state?.text ? state.name : "New project");
  Object.assign(byId("title"), { textContent: title, title: state?.path ?? "" });
  document.title = `${title} – Frame Calcs`;
}

const hasErrors = () => state.problems.some(({ severity }) => severity === "error");

function showVerdict() {
  const { verdict, report, isCalculating } = state;
  const isStopped = !isCalculating && !hasErrors() && (!report || report.isOutOfDate);
  const warnings = verdict?.warnings ? ` ${counted(verdict.warnings, "warning")}.` : "";
  const without = isCalculating
    ? "Calculating…"
    : isStopped
      ? "Stopped"
      : report
        ? "Out of date"
        : "Not complete";
  const kind = !verdict ? "unknown" : !verdict.passed ? "failed" : warnings && "has-warnings";
  const words = verdict ? verdict.text + warnings : without;
  Object.assign(byId("verdict"), { textContent: words, title: words, className: kind });
  body.classList.toggle("is-out-of-date", Boolean(report?.isOutOfDate));
  byId("out-of-date").hidden = !report || !hasErrors();
  byId("stopped").hidden = !isStopped;
}

async function show(next) {
  if (state && next.path !== state.path) throw new Error("another project is being served here");
  const before = state;
  const { report, text, problems } = (state = next);
  const isNew = text === "" && !report;
  file.follow(state);
  form.follow(state);
  followCalculation(state);
  listProblems(problems);
  showVerdict();
  byId("restore").hidden = !state.lastGood || Boolean(state.locked);
  // What was said of a PDF does not outlast its figures.
  if (report?.id !== before?.report?.id && byId("notice").textContent.match(/pdf/i)) notify("");
  const following = store.follow(state);
  if (!before || (body.classList.contains("is-new") && !isNew)) {
    await following;
    toView(store.plan && (before || !location.hash) ? "plan" : "file");
    if (!before && wasChecking && !isNew) toMode("check");
  }
  body.classList.remove("is-loading");
  body.classList.toggle("has-report", Boolean(report));
  body.classList.toggle("is-new", isNew);
  // A sheet may be slow to draw, and must not hold up the next state.
  if (report) desk.follow(report);
}

function onKey(event) {
  const key = (event.ctrlKey || event.metaKey) && event.key?.toLowerCase();
  const isTyping = event.target.closest?.("input, textarea, .cm-content, dialog");
  if (event.key === "F6") focusNextPane(event.shiftKey ? -1 : 1);
  else if (key === "s") file.save();
  else if (["z", "y"].includes(key) && !isTyping && !desk.isChecking)
    store.step(key === "y" || event.shiftKey ? 1 : -1);
  else return;
  event.preventDefault();
}

byId("verdict").onclick = () =>
  hasErrors() ? toProblem(state.problems[0].line) : state.report && openSheet(SUMMARY);
byId("pdf").onclick = () => produce("pdf", file, state.name);
byId("downloads").onchange = ({ target }) =>
  target.value && produce(target.value, file, state.name);
byId("issue").onclick = () => issue(file, state);
byId("revisions").onclick = showRevisions;
byId("cancel").onclick = cancel;
byId("resume").onclick = () => post("calculate");
byId("restore").onclick = () => file.put(state.lastGood);
byId("show-keys").onclick = () => byId("keys").showModal();
byId("notice").lastElementChild.onclick = () => notify("");
addEventListener("keydown", onKey);
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Refusal)) return;
  // That the server has stopped has a banner of its own.
  if (event.reason.status) notify(sentence(event.reason.message));
  event.preventDefault();
});
addEventListener("beforeunload", (event) => {
  const isUnapplied = form.isUnapplied || document.querySelector(".is-unapplied");
  if (state && (isUnapplied || desk.review.isUnsent)) event.preventDefault();
});

for (let after = ""; ;) {
  try {
    const next = await get("state", { after });
    if (next.turn !== after) await show(next);
    after = next.turn;
    if (!byId("offline").hidden) file.save();
    byId("offline").hidden = true;
  } catch (error) {
    if (error.status) notify(sentence(error.message));
    byId("offline").hidden = Boolean(error.status);
    after = "";
    await pause(1000);
  }
}
