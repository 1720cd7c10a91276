// Escapes text for HTML, XML and regular expressions.

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const NAMES = new Map([...ENTITIES].map(([name, character]) => [character, name]));

/** A carriage return is escaped too, because a parser would turn it into a line feed. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\r]/g, (character) => `&${NAMES.get(character) ?? "#13"};`);
}

export function unescapeMarkup(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (entity, name: string) => {
    if (name[0] !== "#") return ENTITIES.get(name) ?? entity;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

/** Text as a regular expression that matches it, in JavaScript, RE2 or Python. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
