import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "target", "release", "test-results"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // The type checker knows the globals of the page and of Node.
      "no-undef": "off",
      // An assertion that is not awaited cannot fail.
      "@typescript-eslint/no-floating-promises": "error",
      "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }],
    },
  },
);
