import { readdirSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const tags = readdirSync(`${import.meta.dirname}/src/elements`).filter((name) => name !== "shared");

const NODE_ONLY = {
  regex: "/(server|cli)/|^node:",
  message: "What runs in a page imports nothing that needs Node.",
};

/** Forbids imports that match `regex` in `files`, which keeps the layers pointing one way. */
const forbid = (files, regex, message, others = [NODE_ONLY]) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }, ...others] }] },
});

export default [
  { ignores: ["**/dist", "**/node_modules", "**/.svelte-kit"] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.ts"] })),
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  { rules: { eqeqeq: ["error", "smart"], "no-eval": "error", "no-new-func": "error" } },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "BinaryExpression[operator='instanceof'][right.name='Promise']",
          message: "zone.js replaces `Promise`. Use `isPromise`.",
        },
      ],
    },
  },
  forbid(["src/*.ts"], NODE_ONLY.regex, NODE_ONLY.message, []),
  forbid(
    ["src/server/**"],
    "/(views|controllers|elements|cli)/|^lit|^@lit",
    "The server imports only core.",
    [],
  ),
  forbid(
    ["src/cli/**"],
    "/(views|controllers|elements)/|^lit|^@lit",
    "The command imports only core and the server.",
    [],
  ),
  forbid(
    ["src/core/**"],
    "/(views|controllers|elements)/|^lit|^@lit",
    "Core imports nothing from the layers above it.",
  ),
  forbid(["src/views/**"], "/(controllers|elements)/", "Views import only core and other views."),
  forbid(["src/controllers/**"], "/elements/", "Controllers do not know about elements."),
  forbid(
    ["src/elements/*/**"],
    `^(\\.\\./)+(${tags.join("|")})/(?!index\\.js$)|/elements/`,
    "An element does not import another's internals. Move what they share to elements/shared.",
  ),
];
