import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // The package must run in browsers too, so only the commands may use Node.
  { languageOptions: { globals: globals["shared-node-browser"] } },
  { files: ["decode.js", "mutate.js"], languageOptions: { globals: globals.node } },
  { files: ["grammar.js"], rules: { "no-control-regex": "off" } },
];
