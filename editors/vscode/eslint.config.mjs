// Paths start at the top of the repository, where "npm run lint" runs, so that the report's scripts are linted too.
import { readFileSync, readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// A report joins its scripts into one, so each can use what the others declare.
function reportGlobals() {
  const folder = new URL("../../cmd/internal/report/page/", import.meta.url);
  const declared = readdirSync(folder).filter(name => name.endsWith(".js")).flatMap(name => {
    const { scopeManager } = typescript.parser.parseForESLint(readFileSync(new URL(name, folder), "utf8"), { sourceType: "script" });
    return scopeManager.globalScope.variables.filter(variable => variable.defs.length > 0);
  });
  return Object.fromEntries(declared.map(variable => [variable.name, "writable"]));
}

export default defineConfig(
  { ignores: ["editors/vscode/dist"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error" } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,mts}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    files: ["cmd/internal/report/**/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, ...reportGlobals() } },
    rules: { "no-redeclare": ["error", { builtinGlobals: false }], "no-unused-vars": ["error", { vars: "local" }] },
  },
);
