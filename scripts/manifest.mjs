// Writes custom-elements.json from the JSDoc, and all that is made from it.
// With --check, it writes nothing and fails if any of those files is stale.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { create, ts } from "@custom-elements-manifest/analyzer";
import { litPlugin } from "@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js";
import { format, resolveConfig } from "prettier";
import { editorData } from "./editor-data.mjs";
import { frameworkTypes } from "./framework-types.mjs";
import { withReference } from "./reference.mjs";
import { root } from "./run.mjs";

/** Parts of the base class that an element never draws. */
const NEVER_DRAWN = { "g1-scope": ["empty"], "g1-filters": ["empty"] };

process.chdir(root);
const manifest = analyse();
const elements = manifest.modules.flatMap(({ declarations }) =>
  declarations.filter(({ tagName }) => tagName),
);

const files = { "custom-elements.json": JSON.stringify(manifest) };
Object.assign(files, frameworkTypes(elements), editorData(elements));
for (const element of elements) {
  const page = `docs/${element.tagName}.md`;
  files[page] = withReference(readFileSync(page, "utf8"), element);
}

for (const [filepath, text] of Object.entries(files)) {
  const formatted = await format(text, { ...(await resolveConfig(filepath)), filepath });
  if (existsSync(filepath) && readFileSync(filepath, "utf8") === formatted) continue;
  if (process.argv.includes("--check")) {
    console.error(`${filepath} is stale. Run \`npm run manifest\`.`);
    process.exitCode = 1;
  } else writeFileSync(filepath, formatted);
}

/** The manifest, cut down to the elements' public members, with paths as they are in dist/. */
function analyse() {
  const modules = ["src/elements"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
    )
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".ts"))
    .sort()
    .map((path) => {
      const published = path.replace(/^src/, "dist").replace(/\.ts$/, ".js");
      // The analyser takes any `update` for Lit's own and drops it, so a public one is disguised.
      const text = readFileSync(path, "utf8").replace(
        /(?<=\*\/\s+override )update\((?=.*\{$)/gm,
        "$update(",
      );
      return ts.createSourceFile(published, text, ts.ScriptTarget.ES2022, true, ts.ScriptKind.TS);
    });
  const whole = create({ modules, plugins: litPlugin() });
  for (const { members = [] } of whole.modules.flatMap(({ declarations }) => declarations)) {
    for (const member of members) member.name = member.name.replace(/^\$/, "");
  }
  const isPublic = (member) =>
    member.description &&
    !member.static &&
    !member.name.startsWith("#") &&
    (member.privacy ?? "public") === "public";
  const withElements = whole.modules
    .map((module) => ({
      ...module,
      declarations: module.declarations
        .filter(({ tagName }) => tagName)
        .map((element) => ({
          ...element,
          members: element.members.filter(isPublic),
          cssParts: element.cssParts?.filter(
            ({ name }) => !NEVER_DRAWN[element.tagName]?.includes(name),
          ),
        })),
    }))
    .filter(({ declarations }) => declarations.length > 0);
  return { schemaVersion: whole.schemaVersion, modules: withElements };
}
