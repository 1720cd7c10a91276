import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// The rules about imports are in scripts/check-structure.mjs.

const NO_INSTANCEOF_PROMISE = {
  selector: "BinaryExpression[operator='instanceof'][right.name='Promise']",
  message: "zone.js replaces `Promise`. Use `isPromise`.",
};

const NO_DIRECT_QUERY = {
  selector:
    "MemberExpression[property.name='query']:matches([object.name=/^(engine|connection)$/], [object.property.name=/^(engine|connection)$/])",
  message: "Only the planner and the engines run a query. Use `ask` or `askCube`.",
};

export default [
  { ignores: ["**/dist", "**/node_modules", "**/.svelte-kit"] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.ts"] })),
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  { rules: { eqeqeq: ["error", "smart"], "no-eval": "error", "no-new-func": "error" } },
  { files: ["src/**"], rules: { "no-restricted-syntax": ["error", NO_INSTANCEOF_PROMISE] } },
  {
    files: ["src/{analysis,elements}/**"],
    rules: { "no-restricted-syntax": ["error", NO_INSTANCEOF_PROMISE, NO_DIRECT_QUERY] },
  },
];
