// The page around the dashboard, served or saved.
import { type Tag, tagToHtml } from "../../analysis/suggest/tags.js";
import { escapeMarkup } from "../../io/base/markup.js";
import type { CliArguments } from "./arguments.js";

export const PAGE_STYLE = `:root{color-scheme:light dark;font-family:Inter,system-ui,sans-serif}
body{max-width:80rem;margin:0 auto;padding:1rem 1rem 3rem;color:light-dark(#1b1e23,#e6e7ea)}
h1{margin:.5rem 0 1rem;font-size:1.35rem;overflow-wrap:anywhere}
h1+p{margin:-.75rem 0 1rem;font-size:.875rem;opacity:.75}`;

export interface DashboardPage {
  name: string;
  choices: CliArguments["choices"];
  /** The dashboard's attributes that say where its data is. */
  source?: Tag["attributes"];
  note?: string;
  /** Markup, at the end of the head and of the body. */
  head: string;
  foot?: string;
}

export function toPage({ name, choices, source, note, head, foot = "" }: DashboardPage): string {
  const measures = choices.measures && JSON.stringify(choices.measures);
  const attributes = { ...source, "source-name": name, ...choices, measures };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(name)}</title>
<link rel="icon" href="data:,">
${head}
</head>
<body>
<main>
<h1>${escapeMarkup(name)}</h1>${note ? `<p>${escapeMarkup(note)}</p>` : ""}
${tagToHtml({ name: "g1-dashboard", attributes })}
</main>
${foot}
</body>
</html>
`;
}
