// The reference tables on an element's docs page.

const MARKER =
  "<!-- Generated from the JSDoc by `npm run manifest`. Edit the source, not the tables. -->";

const code = (text) => (text ? `\`${text}\`` : "");
const cell = (text = "") => text.replace(/\s+/g, " ").replaceAll("|", "\\|");

function table(title, header, rows = []) {
  if (rows.length === 0) return "";
  const lines = [header, header.map(() => "---"), ...rows];
  return `### ${title}\n\n${lines.map((line) => `| ${line.map(cell).join(" | ")} |`).join("\n")}\n\n`;
}

const described = (items) => items?.map(({ name, description }) => [code(name), description]);

/** A docs page with its last section, "Reference", written from the manifest. */
export function withReference(page, { members, events, cssParts, cssProperties, slots }) {
  const properties = members
    .filter(({ kind }) => kind === "field")
    .map(({ attribute, name, description, readonly }) => [
      code(attribute),
      code(name) + (readonly ? " (read-only)" : ""),
      description,
    ]);
  const methods = members
    .filter(({ kind }) => kind === "method")
    .map(({ name, parameters = [], description }) => {
      const list = parameters.map(({ name, optional }) => name + (optional ? "?" : ""));
      return [code(`${name}(${list.join(", ")})`), description];
    });
  return [
    `${page.split(/^## Reference$/m)[0].trimEnd()}\n\n## Reference\n\n${MARKER}\n\n`,
    table("Attributes and properties", ["Attribute", "Property", "Meaning"], properties),
    table("Methods", ["Method", "What it does"], methods),
    table("Events", ["Event", "When"], described(events)),
    table("Slots", ["Slot", "What goes in it"], described(slots)),
    table("Parts", ["Part", "What it is"], described(cssParts)),
    table("CSS properties", ["Property", "Meaning"], described(cssProperties)),
  ].join("");
}
