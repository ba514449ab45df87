// The offers of sizes that pass. Nothing is changed until one is accepted.

import { conversionNotes, converse } from "../dialogs.js";
import { button, counted, make, notify, sentence, table } from "../dom.js";
import { during } from "../progress.js";
import { post } from "../server.js";

const search = (store, member) => during(post("size", { results: store.results.id, member }));
const leftInWords = (count) =>
  count ? `${counted(count, "member")} would still fail.` : "No member would then fail.";

async function accept(store, found) {
  const { conversion } = found;
  if (
    !conversion ||
    (await converse("Make it a framing plan?", conversionNotes(conversion), "Convert it"))
  )
    await store.put(found);
}

/** Fills the element once the search has ended. */
export async function offerSize(store, member, element) {
  const again = button("Find the smallest size", () => offerSize(store, member, element));
  element.replaceChildren(
    make("p", { className: "quiet" }, "Finding the smallest size that passes…"),
  );
  try {
    const found = await search(store, member.id);
    const [change] = found?.changes ?? [];
    if (!found) element.replaceChildren(again);
    else if (!change?.new)
      element.replaceChildren(make("p", {}, "No larger size of this member alone passes."));
    else
      element.replaceChildren(
        button(`Use ${change.new}`, () => accept(store, found), { className: "primary" }),
        make(
          "p",
          { className: "quiet" },
          `${change.title}, in place of ${change.old}. ${leftInWords(found.stillFailing)}`,
        ),
      );
  } catch (error) {
    element.replaceChildren(make("p", { className: "quiet" }, sentence(error.message)), again);
  }
}

export async function sizeAll(store) {
  const found = await search(store, null);
  if (!found) return;
  const rows = found.changes.map((change) => [
    change.title,
    change.old,
    change.new || "No larger size passes",
  ]);
  if (!found.changes.some((change) => change.new))
    return notify("No larger size mends these. Each failure says what else would.");
  const parts = [
    table(["Member", "Now", "Would be"], rows),
    make("p", {}, leftInWords(found.stillFailing)),
    found.conversion && conversionNotes(found.conversion),
  ];
  await converse("Size all that fail", parts, "Make these changes", () => store.put(found));
}
