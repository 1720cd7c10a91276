// A spreadsheet runs a CSV cell that starts like a formula, unless an apostrophe comes first. Text
// that already has apostrophes there gets one more, so that taking one off always restores it.
// Exported files depend on this rule: it must not change.

const FORMULA = /^'*[=+\-@\t\r]/;

export const makeInert = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** Whether a cell is some text with the apostrophe that `makeInert` adds. */
export const isInert = (cell: string): boolean => cell[0] === "'" && FORMULA.test(cell);
