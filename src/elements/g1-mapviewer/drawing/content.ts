import { html } from "lit";
import type { Row } from "../../../data/table/values.js";
import { escapeMarkup } from "../../../io/base/markup.js";
import { isolate } from "../../shared/dom/isolate.js";
import { toContent } from "../../shared/dom/markup.js";
import type { MapContent } from "../layout/config.js";
import { type Description, fillFrom } from "../layout/describe.js";
import type { SceneFeatures } from "./scene.js";

/** A feature's tooltip or popup. Default: the feature's name and values. */
export async function contentOf(
  features: SceneFeatures,
  index: number,
  given?: MapContent,
): Promise<HTMLElement | undefined> {
  if (given === false) return undefined;
  const box = document.createElement("div");
  if (typeof given === "string") box.append(fillFrom(given, features, index, features.format));
  else if (typeof given === "function") {
    const properties = features.table.row(index);
    const result = given(properties);
    if (result == null || result === false || result === "") return undefined;
    box.append(await toContent(typeof result === "string" ? asText(result, properties) : result));
  } else box.append(await toContent(renderDescription(features.describe(index))));
  return box;
}

/** Escapes the data's own text wherever an author has put it in HTML as it is. */
function asText(markup: string, properties: Row): string {
  const texts = Object.values(properties).filter((value) => {
    return typeof value === "string" && /<[^\s\d]|&#?\w+;/.test(value);
  }) as string[];
  for (const text of texts.sort((a, b) => b.length - a.length)) {
    markup = markup.replaceAll(text, () => escapeMarkup(text));
  }
  return markup;
}

function renderDescription({ name, figures }: Description) {
  return html`<strong>${name}</strong>
    ${figures.map(([label, value]) => html`<div class="figure"><span>${label}</span> ${isolate(value)}</div> `)}`;
}
