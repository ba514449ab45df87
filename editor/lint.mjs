// Lints and type-checks the workbench's scripts. With --write, it formats them too.
import { spawnSync } from "node:child_process";

const scripts = "templates/workbench";
const formatting = process.argv.includes("--write") ? "--write" : "--check";
const commands = [
  [
    "prettier/bin/prettier.cjs",
    formatting,
    "--log-level=warn",
    "--print-width=100",
    `${scripts}/**/*.js`,
    `!${scripts}/codemirror.js`,
    "editor/*.*js",
  ],
  ["eslint/bin/eslint.js", "--config", "editor/eslint.config.mjs", scripts],
  ["typescript/bin/tsc", "--project", "editor"],
];
const options = { cwd: new URL("..", import.meta.url), stdio: "inherit" };
for (const [program, ...rest] of commands) {
  const { status } = spawnSync(
    process.execPath,
    [`editor/node_modules/${program}`, ...rest],
    options,
  );
  if (status !== 0) process.exitCode = 1;
}
