import { escapeMarkup, unescapeMarkup } from "../markup.js";
import type { Archive } from "./archive.js";

/**
 * Told of each tag in turn.
 * @param name Without its namespace. The end of an element is `/name`, also if it closes itself.
 * @param text What follows the tag, up to the next one, still escaped.
 */
export type Visitor = (name: string, attributes: string, text: string) => void;

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)((?:\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?\/?)>([^<]*)/g;
const CDATA = /<!\[CDATA\[([^]*?)\]\]>/g;

/** No tag or text in a workbook comes near this length. */
const LONGEST = 2 ** 22;

/** Walks the tags of a part as it is unpacked, and calls `afterPiece` every so often. */
export async function walkXml(
  archive: Archive,
  path: string,
  visit: Visitor,
  afterPiece?: (share: number) => Promise<void>,
): Promise<void> {
  let rest = "";
  const walk = (xml: string) => {
    for (const [, slash, name, attributes, text] of xml.matchAll(TAG)) {
      const isEmpty = attributes.endsWith("/");
      visit(slash + name, attributes, isEmpty ? "" : text);
      if (isEmpty) visit(`/${name}`, "", "");
    }
  };
  for await (const [piece, share] of archive.read(path)) {
    const xml = (rest + piece).replace(CDATA, (_, text: string) => escapeMarkup(text));
    // The last tag waits for the next piece, along with text that may go on there.
    const open = xml.indexOf("<![CDATA[");
    let end = open < 0 ? xml.lastIndexOf("<") : open;
    if (end > 0 && !/^<[\w/?]/.test(xml.slice(end, end + 2))) end = xml.lastIndexOf("<", end - 1);
    walk(xml.slice(0, Math.max(0, end)));
    rest = end < 0 ? "" : xml.slice(end);
    if (rest.length > LONGEST) throw archive.damaged();
    await afterPiece?.(share);
  }
  walk(rest);
}

const patterns = new Map<string, RegExp>();

/** The value of an attribute, whatever its namespace. */
export function attribute(attributes: string, name: string): string | undefined {
  let pattern = patterns.get(name);
  if (!pattern)
    patterns.set(name, (pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(["'])([^]*?)\\1`)));
  const value = pattern.exec(attributes)?.[2];
  return value && unescapeMarkup(value);
}

export const isOn = (value: string | undefined): boolean => value === "1" || value === "true";
