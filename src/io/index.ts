import type { writeTable as write } from "./write.js";

export { type Progress, type ReadFormat, type ReadOptions, readTable } from "./read.js";
export type { WriteFormat, WriteOptions } from "./write.js";

/** Writes rows as a CSV, JSON, HTML or Excel file. The writers are loaded on first use. */
export const writeTable: typeof write = async (...args) =>
  (await import("./write.js")).writeTable(...args);
