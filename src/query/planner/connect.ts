// Stacks the stages between a view and an engine: the cache, pushdown, and the sharing of requests.
import { isPromise, type MaybePromise, wait } from "../../data/steps.js";
import type { Table } from "../../data/table/table.js";
import type { Answer, Connection, Engine } from "../model/engine.js";
import type { Query } from "../model/query.js";
import { Cache } from "./cache.js";
import { Pushdown } from "./pushdown.js";
import { queryKey } from "./query-key.js";

export function connect(engine: Engine, schema: Table): Connection {
  const pushdown = new Pushdown(engine, (query, signal) => askOnce(engine, query, signal));
  if (engine.maxAge) return new Cache(pushdown, schema, engine);
  return { query: (query, signal) => wait(pushdown.query(query, signal)) };
}

interface PendingRequest {
  answer: Promise<Answer>;
  stop: AbortController;
  /** How many callers still want the answer. */
  callers: number;
}

const pendingRequests = new WeakMap<Engine, Map<string, PendingRequest>>();

/** Equal queries that are asked at one time share a request. It is aborted when no caller is left. */
function askOnce(engine: Engine, query: Query, signal?: AbortSignal): MaybePromise<Answer> {
  // Rows that are read after a write must not come from a request that was sent before it.
  if (engine.store && !query.by) return engine.query(query, signal);
  const pending = pendingRequests.get(engine) ?? new Map<string, PendingRequest>();
  pendingRequests.set(engine, pending);
  const key = queryKey(query);
  const forget = () => pending.get(key) === request && pending.delete(key);
  let request = pending.get(key);
  if (!request) {
    const stop = new AbortController();
    const answer = engine.query(query, stop.signal);
    if (!isPromise(answer)) return answer;
    pending.set(key, (request = { answer, stop, callers: 0 }));
    answer.then(forget, forget);
  }
  const shared = request;
  shared.callers++;
  return new Promise((resolve, reject) => {
    const leave = () => {
      reject(signal!.reason);
      if (--shared.callers > 0) return;
      forget();
      shared.stop.abort(signal!.reason);
    };
    signal?.addEventListener("abort", leave);
    shared.answer.finally(() => signal?.removeEventListener("abort", leave)).then(resolve, reject);
  });
}
