// What the full build and the quick one both need to know.
import { cpSync, readFileSync, rmSync } from "node:fs";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const sourceOf = (target) => target.replace("./dist/", "src/").replace(/\.js$/, ".ts");

/** The sources of dist/cdn's files, by name. A tag is an entry of the package with a hyphen. */
export const CDN_ENTRIES = {
  g1: sourceOf(exports["."]),
  auto: "src/auto.ts",
  ...Object.fromEntries(
    Object.entries(exports)
      .filter(([name]) => /^\.\/\w+(-\w+)+$/.test(name))
      .map(([name, target]) => [name.slice(2), sourceOf(target)]),
  ),
};

export const CLASSIC_ENTRY = "src/classic.ts";

export const ESBUILD_OPTIONS = {
  target: "es2022",
  tsconfigRaw: {
    compilerOptions: {
      experimentalDecorators: true,
      useDefineForClassFields: false,
      verbatimModuleSyntax: true,
    },
  },
};

/** A classic script is read in its page's encoding, whichever that is. Minifiers leave tagged templates as they are. */
export const toAscii = (code) =>
  code.replace(
    /[\x80-\uFFFF]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Empties a folder of dist/, or all of it, and copies in what needs no compiling. */
export function startAfresh(folder = "dist") {
  rmSync(folder, { recursive: true, force: true });
  cpSync("src/elements/insight-tree/function/insighttree.css", "dist/insighttree.css");
}
