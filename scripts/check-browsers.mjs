// Fails if src/ uses a platform feature that one of the oldest supported browsers lacks, by MDN's
// compatibility data. Scripts are read with the type checker, and styles by pattern.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import ts from "typescript";
import { root } from "./run.mjs";

const { api, css, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

const OLDEST = { chrome: "123", firefox: "125", safari: "17.5" };
const STATED_IN = ["README.md", "docs/elements.md"];

/** Features that a browser may lack, as the page works without them. */
const OPTIONAL = new Set([
  "-webkit-tap-highlight-color",
  "field-sizing",
  "forced-color-adjust",
  "overflow-anchor",
  "print-color-adjust",
  "scrollbar-width",
]);

const compare = (a, b) => a.localeCompare(b, "en", { numeric: true });

/** The first version from which a browser has had a feature, under its own name and with no flag. */
function since({ support }, browser) {
  const versions = [support[browser]]
    .flat()
    .filter((one) => one?.version_added && !one.flags && !one.prefix && !one.alternative_name)
    .filter((one) => !one.version_removed || one.partial_implementation)
    .map(({ version_added: version }) => version.replace("≤", ""))
    .filter((version) => version !== "preview");
  return versions.sort(compare)[0];
}

/** Each use of a global or a member that TypeScript's own libraries declare. */
function* scriptFeatures(program, file) {
  const checker = program.getTypeChecker();
  const nodes = [file];
  for (const node of nodes) {
    ts.forEachChild(node, (child) => void nodes.push(child));
    if (!ts.isIdentifier(node) || ts.isPartOfTypeNode(node)) continue;
    const { parent, text: name } = node;
    const symbol = ts.isBindingElement(parent)
      ? checker.getTypeAtLocation(parent.parent).getProperty(name)
      : checker.getSymbolAtLocation(node);
    const declaration = symbol?.declarations?.[0];
    if (!declaration || !program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;

    const holder = declaration.parent;
    const declaredOn = (holder.name ?? holder.parent?.name)?.text ?? "";
    const owner = declaredOn
      .replace(/^Readonly|Constructor$/g, "")
      .replace(/^(Int|Uint|Float)\d+\w*Array$/, "TypedArray");
    // The data lists a mixin's members under each interface that has them.
    const receiver = ts.isPropertyAccessExpression(parent) && parent.name === node;
    const type = receiver && checker.getTypeAtLocation(parent.expression).getNonNullableType();
    const owners = [
      owner,
      type?.symbol?.name,
      ...(owner ? ["Element", "HTMLElement"] : ["Window"]),
    ];
    const member = ts.isTypeLiteralNode(holder) ? `${name}_static` : name;
    const { builtins } = javascript;
    const found = [
      ...owners.flatMap((one) => [api[one]?.[member], builtins[one]?.[name]]),
      builtins.Intl[owner]?.[name],
      ...(owner === "" || owner === "Intl" ? [api[name], builtins[name], builtins.Intl[name]] : []),
    ].find((feature) => feature?.__compat);
    if (found) yield [owner ? `${owner}.${name}` : name, found];
  }
}

/** The first entry with this name, at any depth of a section of the data. */
function find(section, name) {
  if (section[name]?.__compat) return section[name];
  for (const [key, inner] of Object.entries(section)) {
    const found = key !== "__compat" && find(inner, name);
    if (found) return found;
  }
}

function* styleFeatures(text) {
  text = text.replace(/\/\*[^]*?\*\//g, "");
  for (const [, name, value] of text.matchAll(/^\s*([a-z-]+):\s([^;{]*);/gm)) {
    if (OPTIONAL.has(name) || text.includes(`-webkit-${name}: ${value}`)) continue;
    const property = css.properties[name];
    yield [name, property];
    for (const word of value.match(/[a-z-]+/g) ?? []) yield [`${name}: ${word}`, property?.[word]];
    for (const [, call] of value.matchAll(/([a-z-]+)\(/g)) {
      yield [`${call}()`, find(css.types, call)];
    }
    for (const [, call] of value.matchAll(/([a-z]+)\(\s*from /g)) {
      yield [`${call}(from)`, css.types.color[call]?.relative_syntax];
    }
    for (const [, unit] of value.matchAll(/\d([a-z]+)\b/g)) yield [unit, css.types.length[unit]];
  }
  for (const [, name] of text.matchAll(/:([a-z][a-z-]+)/g)) yield [`:${name}`, css.selectors[name]];
  for (const [, name] of text.matchAll(/@([a-z-]+)/g)) yield [`@${name}`, css["at-rules"][name]];
  if (text.includes("&")) yield ["nesting", css.selectors.nesting];
}

process.chdir(root);
const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(fileNames, options);

const problems = new Set();
const forPages = fileNames.filter((path) => !/src\/node\/[^.]*\.ts$/.test(path));
for (const path of [...forPages, ...ts.sys.readDirectory("src", [".css"])]) {
  const text = readFileSync(path, "utf8");
  const features = path.endsWith(".css")
    ? styleFeatures(text)
    : [
        ...scriptFeatures(program, program.getSourceFile(path)),
        ...styleFeatures(text.match(/(?<=\bcss`)[^`]*/g)?.join("\n") ?? ""),
      ];
  for (const [name, feature] of features) {
    if (!feature?.__compat || OPTIONAL.has(name)) continue;
    for (const [browser, oldest] of Object.entries(OLDEST)) {
      const version = since(feature.__compat, browser);
      if (version && compare(version, oldest) <= 0) continue;
      const need = version ? `needs ${browser} ${version}` : `is not in ${browser}`;
      problems.add(`${relative(root, path)}: \`${name}\` ${need}, and ${oldest} is supported.`);
    }
  }
}

for (const doc of STATED_IN) {
  const text = readFileSync(doc, "utf8").toLowerCase();
  for (const [browser, oldest] of Object.entries(OLDEST)) {
    if (!text.includes(`${browser} ${oldest}`))
      problems.add(`${doc} must name ${browser} ${oldest}.`);
  }
}

for (const problem of problems) console.error(problem);
process.exitCode = problems.size > 0 ? 1 : 0;
