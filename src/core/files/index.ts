export { type Progress, type ReadOptions, readTable } from "./read.js";
