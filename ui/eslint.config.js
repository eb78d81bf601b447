import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import svelte from "eslint-plugin-svelte";
import globals from "globals";
import ts from "typescript-eslint";

// Run from the repository's root, so that it covers the test peers too.
export default defineConfig(
  { ignores: ["ui/dist", "ui/src/ipc/bindings.ts"] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
  {
    files: ["ui/src/**/*.{ts,svelte}"],
    languageOptions: { globals: globals.browser },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["ui/src/**/*.{ts,svelte}"],
    ignores: ["ui/src/ipc/**", "ui/src/testing/core.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: ["@tauri-apps/*", "**/ipc/bindings"] }] },
  },
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
);
