// Run from the repository's root, as lint.mjs does.
import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["templates/workbench/codemirror.js"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
