import { escapeMarkup, unescapeMarkup } from "../base/markup.js";
import type { Archive } from "./archive.js";

/**
 * Called for each tag in turn.
 * @param name Without its namespace. The end of an element is `/name`, also if it closes itself.
 * @param text What follows the tag, up to the next one, still escaped.
 */
type Visitor = (name: string, attributes: string, text: string) => void;

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)((?:\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?\/?)>([^<]*)/g;
/** A CDATA section or a comment. An open one matches to the end, so no search starts inside it. */
const SECTION = /<!\[CDATA\[([^]*?)(?:(\]\]>)|$)|<!--[^]*?(?:(-->)|$)/g;

/** No tag or text in a workbook comes near this length. */
const MAX_TOKEN_LENGTH = 2 ** 22;

/** Walks the tags of a part as it is unpacked, and calls `afterPiece` every so often. */
export async function walkXml(
  archive: Archive,
  path: string,
  visit: Visitor,
  afterPiece?: (share: number) => Promise<void>,
): Promise<void> {
  let rest = "";
  let depth = 0;
  const walk = (xml: string) => {
    let end = Math.max(0, xml.indexOf("<"));
    const skipTo = (index: number) => {
      // Only a declaration may come between tags, or else a cell could be lost.
      if (xml[end] === "<" && end < index && !/[?!]/.test(xml[end + 1])) throw archive.damaged();
    };
    for (const match of xml.matchAll(TAG)) {
      const [whole, slash, name, attributes, text] = match;
      if (match.index > end) skipTo(match.index);
      end = match.index + whole.length;
      const isEmpty = attributes.endsWith("/");
      visit(slash + name, attributes, isEmpty ? "" : text);
      if (isEmpty) visit(`/${name}`, "", "");
      else depth += slash ? -1 : 1;
    }
    skipTo(xml.length);
  };
  for await (const [piece, share] of archive.read(path)) {
    const xml = escapeSections(rest + piece);
    // The last tag waits for the next piece, along with text that may go on there.
    const open = xml.search(/<!(\[CDATA\[|--)/);
    let end = open < 0 ? xml.lastIndexOf("<") : open;
    if (end > 0 && !/^<[\w/?]/.test(xml.slice(end, end + 2))) end = xml.lastIndexOf("<", end - 1);
    walk(xml.slice(0, Math.max(0, end)));
    rest = end < 0 ? "" : xml.slice(end);
    if (rest.length > MAX_TOKEN_LENGTH) throw archive.damaged();
    await afterPiece?.(share);
  }
  walk(rest);
  if (depth !== 0) throw archive.damaged();
}

/** Turns each whole CDATA section into plain text, and drops each whole comment. */
function escapeSections(xml: string): string {
  return xml.replace(SECTION, (section, text?: string, end?: string, commentEnd?: string) =>
    end ? escapeMarkup(text!) : commentEnd ? "" : section,
  );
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
