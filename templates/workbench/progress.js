// Says what is being worked on, and lets it be cancelled.

import { byId, pause } from "./dom.js";
import { get, post } from "./server.js";

const LOOK_EVERY = 250;
let [tasks, isCalculating, isWatching] = [0, false, false];

async function watch() {
  if (isWatching) return;
  isWatching = true;
  // Most edits are done before this first pause is, so nothing flickers.
  await pause(LOOK_EVERY);
  while (tasks || isCalculating) {
    const { title, doing, part, canStop } = await get("progress").catch(() => ({}));
    byId("working").hidden = !title;
    byId("cancel").hidden = !canStop;
    byId("doing").textContent = [title, doing].filter(Boolean).join(": ");
    if (typeof part === "number") byId("how-far").value = part;
    else byId("how-far").removeAttribute("value");
    await pause(LOOK_EVERY);
  }
  byId("working").hidden = true;
  isWatching = false;
}

export const cancel = () => post("cancel");

export function followCalculation(state) {
  isCalculating = state.isCalculating;
  if (isCalculating) watch();
}

/** Resolves to null if it is cancelled. */
export async function during(work) {
  tasks++;
  watch();
  try {
    return await work;
  } catch (error) {
    if (error.wasStopped) return null;
    throw error;
  } finally {
    tasks--;
  }
}
