import { readFileSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";

const older = readFileSync(new URL("older-scripts.txt", import.meta.url), "utf8").trim();

export default [
  { ignores: older.split("\n") },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" },
  },
];
