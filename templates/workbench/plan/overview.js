// What the side panel shows while nothing is chosen: the failures by member, and open comments.

import { button, byId, counted, make, refill, withSubscripts } from "../dom.js";
import { BANDS, FAILED } from "./colours.js";
import { failureList, pinEntry } from "./member.js";
import { sizeAll } from "./sizing.js";

const MOST_LISTED = 150;

function key() {
  const swatch = ({ colour, words }) =>
    make("li", {}, make("i", { style: `background: ${colour}` }), words);
  return [
    make("h3", {}, "Utilisation"),
    make("ul", { className: "key" }, [...BANDS, { colour: FAILED, words: "Failed" }].map(swatch)),
  ];
}

function waiting({ state, plan }) {
  if (state.isCalculating) return "Calculating…";
  if (!plan.items.length)
    return "Trace a DXF, or choose Column and click on the plan. Then join the columns with beams.";
  if (state.problems.some(({ severity }) => severity === "error"))
    return "It is calculated once the errors under the plan are mended.";
  return state.verdict && !state.verdict.hasMembers
    ? "Only the listed sheets are calculated, so the plan has no results."
    : "";
}

function failing(store, go) {
  const { members, others } = store.results;
  const failed = members.filter((member) => member.failures.length);
  if (!failed.length && !others.length) {
    const isDesigned = members.some(({ used }) => used !== null);
    return [
      make("h2", {}, isDesigned ? "No member fails" : "Not designed"),
      make(
        "p",
        { className: "quiet" },
        isDesigned
          ? "Click a member for its loads, bars and working. The summary lists the warnings, and what is not checked."
          : "Choose a concrete under Forms to have the members designed.",
      ),
    ];
  }
  const entry = ({ id, title, failures }) => {
    const names = [...new Set(failures.map(({ text }) => text.replace(/:[^:]*$/, "")))].join("; ");
    return make(
      "li",
      {},
      button(
        [make("b", {}, title), make("small", {}, withSubscripts(names))],
        () => go.toMember(id),
        { className: "entry", key: title },
      ),
    );
  };
  return [
    make(
      "h2",
      { className: "error" },
      failed.length ? `${counted(failed.length, "member")} FAILED` : "FAILED",
    ),
    failed.length &&
      store.canEdit &&
      button("Size all that fail…", () => sizeAll(store), { className: "primary" }),
    others.map((each) => [
      button(each.title, () => go.toSheet(each.sheet), { className: "link" }),
      ...failureList([each]),
    ]),
    make("ul", { ariaLabel: "Failures" }, failed.slice(0, MOST_LISTED).map(entry)),
    failed.length > MOST_LISTED &&
      make("p", { className: "quiet" }, `and ${failed.length - MOST_LISTED} more`),
  ];
}

export function drawOverview(store, go) {
  const isWanted = store.tool === "select" && !store.chosen.length && !store.spot;
  const toPin = (pin) =>
    pin.members.length ? go.toMember(pin.members[0]) : go.toSheet(pin.sheet, pin.anchor);
  const element = byId("overview");
  const described = JSON.stringify([
    isWanted,
    store.results?.id,
    store.pins,
    store.canEdit,
    waiting(store),
  ]);
  if (described === element.described) return;
  element.described = described;
  const comments = store.pins.length
    ? [make("h3", {}, "Open comments"), ...store.pins.map((pin) => pinEntry(pin, () => toPin(pin)))]
    : [];
  const isListed = store.canEdit && store.state.verdict?.hasMembers === false;
  const parts = store.results
    ? [...failing(store, go), comments, key()]
    : [
        make("p", { className: "quiet" }, waiting(store)),
        isListed &&
          button("Calculate the whole building", () => store.edit({ do: "calculate whole" })),
      ];
  refill(element, isWanted ? parts : []);
}
