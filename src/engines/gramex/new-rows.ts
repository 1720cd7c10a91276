// Finds a row that was added, when its key is the server's choice and the answer may never come: by
// asking the same questions before and after.
import { getField, type Row, toText } from "../../data/table/values.js";
import type { SearchChanges } from "../../data/url/search.js";
import { arrivesIntact } from "./arguments.js";
import type { RowRequests } from "./row-requests.js";

const MAX_ROWS = 200;
/** A longer value could make the address too long for a server. */
const MAX_FILTER_LENGTH = 100;

export class NewRows {
  private constructor(
    private readonly key: readonly string[],
    private readonly before: readonly [query: SearchChanges, rows: Row[]][],
    /** Whether any new row is sure to be among the answers, whatever values the server gave it. */
    readonly isExhaustive: boolean,
  ) {}

  /** Notes the rows with the highest keys, and in a long table also those with the new row's values. */
  static async watch(requests: RowRequests, key: readonly string[], changes: Row) {
    const before: [SearchChanges, Row[]][] = [];
    const order = { _sort: key.map((name) => `-${name}`), _limit: MAX_ROWS };
    // A server that cannot answer these questions may still take the row.
    const note = (query: SearchChanges) =>
      requests.read(query).then(
        (page) => (before.push([query, page.rows]), page),
        (error: Error) => ("status" in error ? undefined : Promise.reject(error)),
      );
    const { rows, meta } = (await note(order)) ?? {};
    const isWhole = !!rows && rows.length < Math.min(meta?.limit ?? MAX_ROWS, MAX_ROWS);
    if (!isWhole) {
      const plain = Object.keys(changes).filter((name) => {
        // The server may replace a key that was typed.
        if (key.includes(name)) return false;
        const value = getField(changes, name);
        const isText = typeof value === "string" && requests.table.column(name).type === "text";
        if (!isText) return Number.isInteger(value);
        return value.length <= MAX_FILTER_LENGTH && arrivesIntact(value);
      });
      // With no index, this may take longer than a request is given.
      await note({ ...requests.identify(changes, plain), ...order }).catch(() => {});
      // A file's new rows come last.
      if (meta?.count !== undefined) await note({ _offset: meta.count, _limit: MAX_ROWS });
    }
    return new NewRows(key, before, isWhole);
  }

  /** The rows that were not there before, from the query that shows the most of those wanted. */
  async find(requests: RowRequests, isWanted: (row: Row) => boolean): Promise<Row[]> {
    const found = await Promise.all(
      this.before.map(async ([query, old]) => {
        const known = old.map((row) => this.#identity(row));
        return (await requests.read(query)).rows.filter((row) => {
          const at = known.indexOf(this.#identity(row));
          return at < 0 || !known.splice(at, 1);
        });
      }),
    );
    const wanted = (rows: Row[]) => rows.filter(isWanted).length;
    return found.sort((a, b) => wanted(b) - wanted(a) || b.length - a.length)[0] ?? [];
  }

  #identity(row: Row): string {
    const names = this.key.length > 0 ? this.key : Object.keys(row);
    return JSON.stringify(names.map((name) => toText(getField(row, name))));
  }
}
