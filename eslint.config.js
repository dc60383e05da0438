import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { files: ["static/**"], languageOptions: { globals: { ...globals.worker, ...globals.browser } } },
  // Tests run in Node.js, and hand some functions to the page.
  { files: ["tests/**", "crates/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
