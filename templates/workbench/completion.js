// Offers keys and values from the JSON Schema. It reads the text itself, as half-typed YAML does not parse.

/** @type {any} */
const ITEM = Symbol("an item of a list");
const QUOTED_OR_COMMENT = /(?<=^|[\s[{,])("(?:[^"\\\n]|\\.)*"|'[^'\n]*')|(?<=^|\s)#.*/gm;

/** The mappings and lists that are open at the end of the text, the outermost first. */
function openAt(text) {
  const open = [];
  const inBrackets = () => open.at(-1)?.isBracketed;
  for (let line of text.split("\n").filter((each, i, all) => each.trim() || i === all.length - 1)) {
    if (!inBrackets()) {
      const [start, spaces, dash] = line.match(/^( *)(- +)?/);
      const isDeeper = (each) =>
        each.indent > spaces.length || (each.key === ITEM && each.indent === spaces.length);
      while (open.length && isDeeper(open.at(-1))) open.pop();
      if (dash) open.push({ indent: spaces.length, key: ITEM });
      line = line.slice(start.length);
      if (!line.startsWith("{")) {
        if (open.at(-1)?.indent !== start.length) open.push({ indent: start.length, seen: {} });
        open.at(-1).key = undefined;
      }
    }
    for (const [, words, mark] of line.matchAll(/((?:[^[\]{},:]|:(?! |$))*)([[\]{},:]|$)/g)) {
      const here = open.at(-1);
      if (here?.seen && here.key && words.trim()) here.seen[here.key] = words.trim();
      if (mark === "{") open.push({ isBracketed: true, seen: {} });
      else if (mark === "[") open.push({ isBracketed: true, key: ITEM });
      else if ((mark === "}" || mark === "]") && inBrackets()) open.pop();
      else if (mark === "," && inBrackets() && here.seen) here.key = undefined;
      else if (mark === ":" && here?.seen && !here.key) here.seen[(here.key = words.trim())] = "";
    }
  }
  return open;
}

function resolved(root, schema, seen = {}) {
  if (schema?.$ref) return root.definitions[schema.$ref.split("/").pop()];
  if (schema?.anyOf) return resolved(root, schema.anyOf[0]);
  const typed = schema?.allOf?.find((each) => each.if.properties.type.const === seen.type);
  return typed && seen.type !== undefined ? resolved(root, typed.then) : schema;
}

function keyOptions(root, schema, seen) {
  return Object.entries(schema.properties ?? {})
    .filter(([key]) => !(key in seen))
    .map(([key, own]) => {
      const isRequired = schema.required.includes(key);
      const value = resolved(root, own.items ?? own);
      const about =
        value.description ?? value.enum?.filter((word) => typeof word === "string").join(", ");
      const detail = isRequired ? "required" : own.default && `default ${own.default}`;
      return {
        label: key,
        apply: `${key}: `,
        detail,
        info: about,
        boost: Number(isRequired),
        isKey: true,
      };
    });
}

export function completer(root) {
  return (context) => {
    const word = context.matchBefore(/\w[\w./-]*|/);
    const before = context.state.sliceDoc(0, word.from);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    const isAfterKey = /: $/.test(line);
    if (/(^|\s)#/.test(line) || !(word.text || context.explicit || isAfterKey)) return null;
    const open = openAt(before.replace(QUOTED_OR_COMMENT, (_, quoted) => (quoted ? "text" : "")));
    let schema = root;
    for (const { key, seen } of open) {
      // A sheet's own keys are known only once its type is.
      schema = resolved(root, schema, key === "type" ? {} : seen);
      if (key === ITEM) schema = schema?.items;
      else if (key) schema = schema?.properties?.[key] ?? schema?.additionalProperties;
    }
    const here = open.at(-1);
    schema = resolved(root, schema);
    if (!schema) return null;
    const words = (schema.enum ?? schema.examples ?? []).filter((each) => typeof each === "string");
    const options =
      here.key || words.length
        ? words.map((label) => ({ label }))
        : keyOptions(root, schema, here.seen);
    return { from: word.from, options, validFor: /^[\w./-]*$/ };
  };
}
