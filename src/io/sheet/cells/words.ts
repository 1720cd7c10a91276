// Quick patterns, which say whether a column needs a closer look.

export const TOTAL_WORD = /tota[al]l?[et]?|sum(?:m[ea])?\b|gesamt|ergebnis|итого|[合总総小][计計]/i;

/** Matches every spelling of a number, date or boolean, and little ordinary text. */
export const MAY_BE_TYPED =
  /^(?!\d{4}-[QW])\P{L}*(\d|$)|\p{Sc}|^([A-Z]{3}|Rs|kr)[-.\s]*\d|[ /.-]\d{4}\b|\d, ?\d\d$|^(true|false)$/iu;

/** Matches all text that `layout/` acts on: totals, ruled lines, formulas, padding and tabs. */
export const MAY_BE_UNTIDY = new RegExp(`${TOTAL_WORD.source}|^[-=_*+]|[\0\t]`, "i");

/** Whether a column's name suggests that its large numbers are phone numbers or dates. */
export const isTellingName = (name: string, numbers: Float64Array): boolean =>
  /phone|fax|tel|mobile|da[ty]/i.test(name) && numbers.find(Boolean)! >= 30_000;
