// A member's full working, as an extract of the report would print it.

import { READING, converse } from "../dialogs.js";
import { make } from "../dom.js";

export async function showWorking(store, member, openSheet) {
  const paper = make("div", { className: "working" });
  const sheets = make("div", {}, "Working it out in full…");
  const links = ["report.css", "paper.css"].map((href) =>
    make("link", { rel: "stylesheet", href }),
  );
  paper.attachShadow({ mode: "open" }).append(...links, sheets);
  sheets.onclick = (event) => event.target.closest("a") && event.preventDefault();
  const asking = store.ask("working", { id: member.id });
  asking.then(
    ({ html }) => (sheets.innerHTML = html),
    (error) => (sheets.textContent = error.message),
  );
  const scroller = make("div", { className: "scrolls", tabIndex: 0 }, paper);
  if (await converse(member.title, [scroller], "Open its sheet of the report", READING))
    await openSheet((await asking).sheet);
}
