// Rebuilds the editor's bundle and its licences. In this folder: npm ci && node build.mjs
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const target = "../templates/workbench/";
const { metafile } = await build({
  entryPoints: ["entry.js"],
  outfile: `${target}codemirror.js`,
  banner: {
    js: "// CodeMirror 6, built by editor/build.mjs. Its licences are in codemirror.txt.\n// @ts-nocheck",
  },
  format: "esm",
  bundle: true,
  minify: true,
  metafile: true,
});

const folders = Object.keys(metafile.inputs).map(
  (file) => file.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0],
);
const holders = new Map();
for (const folder of [...new Set(folders.filter(Boolean))].sort()) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`));
  const licence = readFileSync(`${folder}/LICENSE`, "utf8").trim();
  holders.set(licence, [...(holders.get(licence) ?? []), `${name} ${version}`]);
}
const notices = [...holders].map(([licence, names]) => `${names.join("\n")}\n\n${licence}\n`);
writeFileSync(`${target}codemirror.txt`, notices.join("\n----\n\n"));
