export { datafilter } from "./datafilter.js";
export type { Answer, Engine, Feature } from "../query/model/engine.js";
export { query, type QueryOptions } from "./query.js";
export type { Query } from "../query/model/query.js";
