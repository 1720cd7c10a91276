// The library's own query parser and file writers. They are TypeScript, which Node 20 cannot import.
import { register } from "tsx/esm/api";

const loader = register({ namespace: "g1-demo" });
const load = (path) => loader.import(`../../src/core/${path}.ts`, import.meta.url);

export const { parseFilters, parseQuery } = await load("query/parse");
export const { QueryError } = await load("query/error");
export const { parseIsoDate, parseQueryDate } = await load("table/iso-date");
export const { toNumber, toText } = await load("table/values");
export const { parseSearch, toRecord } = await load("url/search");
export const { writeTable } = await load("files/write");
