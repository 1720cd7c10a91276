export { explain, explainAsync } from "./explain.js";
export type { Cause, ExplainAsyncOptions, ExplainOptions } from "./options.js";
