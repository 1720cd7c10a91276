// Writes names and text so that the parser reads them back as they are.

const RESERVED = /^(and|or|not|true|false|null|this)$/i;

export const quoteName = (name: string): string =>
  /^[A-Za-z]\w*$/.test(name) && !RESERVED.test(name) ? name : `[${name.replaceAll("]", "]]")}]`;

export const quoteText = (text: string): string => `'${text.replaceAll("'", "''")}'`;
