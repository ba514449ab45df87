// Requests to the workbench's own server.

export const job = new URLSearchParams(location.search).get("job") ?? "";

export class Refusal extends Error {
  constructor(status, { error, fields = {}, wasStopped = false }) {
    super(error);
    this.status = status;
    this.fields = fields;
    this.wasStopped = wasStopped;
  }
}

export async function ask(name, query = {}, options = {}) {
  const path = `/api/${name}?${new URLSearchParams({ ...query, job })}`;
  const response = await fetch(path, options).catch(() => {
    throw new Refusal(0, { error: "the workbench has stopped; start it again" });
  });
  if (response.ok) return response;
  const fault = { error: `the workbench could not do that (${response.status}); see its terminal` };
  throw new Refusal(response.status, await response.json().catch(() => fault));
}

export const get = async (name, query = {}) => (await ask(name, query)).json();

export const send = (name, body = {}) =>
  ask(
    name,
    {},
    {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    },
  );

export const post = async (name, body) => (await send(name, body)).json();

/** A `get` that gives null if a later one has been made, so that a slow answer cannot win. */
export function latestOnly(name) {
  let last = 0;
  return async (query) => {
    const own = ++last;
    const found = await get(name, query);
    return own === last ? found : null;
  };
}
