const SCRIPT =
  '<script type="module" src="node_modules/g1-elements/dist/cdn/insight-tree.js"></script>';

/** The HTML for a page that sits beside the file and shows the same tree. */
export function toSnippet(fileName, readOptions, attributes) {
  const all = {
    src: encodeURIComponent(fileName),
    "read-options": Object.keys(readOptions).length > 0 ? JSON.stringify(readOptions) : undefined,
    ...attributes,
  };
  const lines = Object.entries(all)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => (value === "" ? `  ${name}` : `  ${name}=${inQuotes(value)}`));
  return ['<meta charset="utf-8">', SCRIPT, "<insight-tree", ...lines, "></insight-tree>"].join(
    "\n",
  );
}

/** Single quotes keep JSON readable. */
function inQuotes(value) {
  const text = value.replace(/&(?=[\w#])/g, "&amp;");
  return text.includes('"') ? `'${text.replaceAll("'", "&#39;")}'` : `"${text}"`;
}
