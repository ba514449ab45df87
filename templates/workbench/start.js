// The start page: recent jobs, examples, and a new job.

import { button, byId, make, notify, refill, sentence } from "./dom.js";
import { get, post } from "./server.js";

async function open(kind, name) {
  try {
    const { job } = await post("open", { kind, name });
    sessionStorage.removeItem("mode");
    location.href = `/?${new URLSearchParams({ job })}`;
  } catch (error) {
    notify(sentence(error.message));
  }
}

const entry = (title, kind, name) =>
  make(
    "li",
    {},
    button([title || name, make("small", {}, name)], () => open(kind, name), {
      className: "entry",
    }),
  );

for (const kind of ["new", "path"])
  byId(kind).onsubmit = (event) => {
    event.preventDefault();
    open(kind, byId(kind).elements.name.value);
  };

const { folder, recent, examples } = await get("jobs");
const offered = (wanted) =>
  examples
    .filter(({ isDesigned }) => isDesigned === wanted)
    .map(({ title, name }) => entry(title, "example", name));
byId("folder").textContent = `It is kept in ${folder}.`;
refill(
  byId("recent"),
  recent.length
    ? recent.map(({ title, path }) => entry(title, "path", path))
    : [make("li", { className: "quiet" }, "None yet.")],
);
refill(byId("designed"), offered(true));
refill(byId("examples"), offered(false));
