// Issuing a revision, and reading and comparing those that have been issued.

import { READING, converse, labelled } from "./dialogs.js";
import { button, byId, counted, make, notify, sentence, table } from "./dom.js";
import { download, whyUnready } from "./outputs.js";
import { during } from "./progress.js";
import { ask, get, post } from "./server.js";

const MOST_ROWS = 40;
/** What was typed for an issue that did not go through. */
let unsent = { reason: "", by: "" };

function following(last) {
  if (!last) return "A";
  if (/^[A-Ya-y]$/.test(last)) return String.fromCharCode(last.charCodeAt(0) + 1);
  const [, stem, digits] = last.match(/^(.*?)(\d*)$/);
  return digits ? stem + String(Number(digits) + 1).padStart(digits.length, "0") : "";
}

function standingInWords({ sheets, threads }) {
  const all = Object.values(sheets);
  const unchecked = all.filter((sheet) => sheet.status !== "checked").length;
  const open = threads.filter((thread) => thread.isOpen).length;
  return [
    unchecked
      ? `${unchecked} of ${counted(all.length, "sheet")} will be marked NOT CHECKED.`
      : "Every sheet has been checked.",
    open && `The PDF will say that it has ${counted(open, "open comment")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export async function issue(file, { report, verdict }) {
  const why =
    (await whyUnready(file)) ||
    (report.isOutOfDate || !verdict
      ? "the report is out of date"
      : verdict.passed
        ? ""
        : "a check has failed");
  if (why) return notify(`It cannot be issued, as ${why}.`);
  const standing = await during(get("standing"));
  const boxes = {
    revision: make("input", { value: following(standing.revisions.at(-1)), required: true }),
    reason: make("input", { value: unsent.reason, required: true }),
    by: make("input", { value: unsent.by || standing.author, required: true }),
    paper: make("select", {}, new Option("A3"), new Option("A1")),
  };
  const parts = [
    make("p", {}, `${standingInWords(standing)} An issued revision can never be changed.`),
    labelled("Revision", boxes.revision),
    labelled("Reason", boxes.reason),
    labelled("Issued by", boxes.by),
    verdict.hasMembers && labelled("Paper for the drawings", boxes.paper),
  ];
  if (!(await converse("Issue a revision", parts, "Issue it"))) return;
  const asked = Object.fromEntries(Object.entries(boxes).map(([key, box]) => [key, box.value]));
  unsent = { reason: asked.reason, by: asked.by };
  try {
    const done = await during(post("issue", { ...asked, report: report.id }));
    if (!done) return notify("Issuing was cancelled. Revisions lists any that was finished first.");
    unsent.reason = "";
    notify(`Revision ${asked.revision} is issued.`, true);
    await showRevisions();
  } catch (error) {
    notify(`Nothing was issued.\n${sentence(error.message)}`);
  }
}

function shown(value) {
  if (typeof value === "boolean") return value ? "passed" : "FAILED";
  return typeof value === "number" ? String(Number(value.toPrecision(5))) : (value ?? "(none)");
}

function changesTable(title, changes) {
  if (!changes.length) return [];
  const rows = changes
    .slice(0, MOST_ROWS)
    .map(({ path, old, new: now, percent }) => [
      path,
      shown(old),
      shown(now),
      typeof percent === "number" ? `${percent > 0 ? "+" : ""}${percent.toFixed(1)} %` : "",
    ]);
  const more = changes.length > MOST_ROWS && `The ${MOST_ROWS} largest of ${changes.length}.`;
  return [
    make("h3", {}, title),
    table(["", "Was", "Is", ""], rows),
    more && make("p", { className: "quiet" }, more),
  ];
}

async function compare(old, now) {
  const found = await during(post("compare", { old, new: now }));
  if (!found) return;
  // A design value matters more than that of one case.
  const rank = ({ path, change = 0 }) =>
    Math.abs(change) - 1e12 * Number(/> cases >|every_pattern/.test(path));
  const count = found.changed.length;
  const parts = [
    make(
      "p",
      {},
      count || found.inputs.length ? `Changed: ${counted(count, "sheet")}.` : "Nothing differs.",
    ),
    found.basis_changed && make("p", {}, "The design basis has changed."),
    changesTable("Inputs changed", found.inputs),
    changesTable("Checks that flipped", found.checks),
    changesTable(
      "Results that moved",
      found.results.sort((a, b) => rank(b) - rank(a)),
    ),
  ];
  await converse(`Revision ${old} against ${now ? `revision ${now}` : "the project now"}`, parts);
}

export async function showRevisions() {
  const { revisions } = await get("revisions");
  if (!revisions.length) return converse("Revisions", [make("p", {}, "None has been issued yet.")]);
  const fetched = (revision, name) =>
    button(name, async () => download(await ask("issued-file", { revision, name }), name), {
      className: "link",
    });
  const rows = revisions.map(({ revision, date, reason, by, checked_by, unchecked, files }) => [
    ...[revision, date, reason, by],
    [checked_by.join(", "), unchecked && `${unchecked} not checked`].filter(Boolean).join("; "),
    files.map((name) => fetched(revision, name)),
  ]);
  const options = () =>
    revisions.map(({ revision }) => new Option(`Revision ${revision}`, revision)).reverse();
  const old = make("select", {}, options());
  const now = make("select", {}, new Option("The project now", ""), options());
  const parts = [
    table(["Rev.", "Date", "Reason", "By", "Checked by", "Files"], rows),
    make("div", { className: "boxes" }, labelled("Compare", old), labelled("With", now)),
  ];
  if (await converse("Revisions", parts, "Compare them", READING))
    await compare(old.value, now.value);
  byId("revisions").focus();
}
