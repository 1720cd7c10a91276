import type { Table } from "../table/table.js";
import type { Remote } from "./remote.js";

/** Where rows come from: all of them at hand, or an endpoint. */
export type Origin = Table | Remote;

export const isRemote = (origin: Origin): origin is Remote => "endpoint" in origin;
