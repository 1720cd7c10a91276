import { type Steps, wait } from "../data/steps.js";
import type { Table } from "../data/table/table.js";
import { isWriteFormat, type WriteFormat, writeTable } from "../io/write.js";
import { ask, type Dataset, queryOn } from "./dataset.js";
import type { Answer, FileRequest } from "./model/engine.js";
import type { Query } from "./model/query.js";
import { countRows } from "./paging.js";

/** The most rows that an export brings into the page. */
const MAX_FETCHED = 200_000;

/**
 * Every row or group of a query as a file, written in the page where possible, since a server
 * does not make formulas inert.
 * @param shape Makes the table to write in place of the file's `columns`, unless a server writes it.
 */
export function* exportFile(
  dataset: Dataset,
  paged: Query,
  file: FileRequest,
  shape?: (answer: Answer) => Promise<Table>,
): Steps<Blob> {
  const { engine, fields, isRemote } = dataset;
  const { format, columns } = file;
  const query = { ...paged, offset: 0, limit: undefined };
  const isFew = !isRemote || query.by || (yield* countRows(dataset, query)) <= MAX_FETCHED;
  if (isFew && (isWriteFormat(format) || !engine.download)) {
    const answer = yield* ask(dataset, query);
    const table = shape ? yield* wait(shape(answer)) : answer.table;
    return yield* wait(writeTable(table, format as WriteFormat, shape ? {} : { columns }));
  }
  const max = MAX_FETCHED.toLocaleString("en");
  if (!engine.download) throw new Error(`An export holds at most ${max} rows. Add a filter.`);
  const isStored = !query.by && columns.every((name) => !fields.has(name));
  const blob = isStored && (yield* wait(engine.download?.(queryOn(dataset, query), file)));
  if (blob) return blob;
  throw new Error(
    `Only the server could write this file, and it cannot ${query.by ? "group" : "filter"} the rows as they are shown. Export at most ${max} rows as Excel, CSV, JSON or HTML.`,
  );
}
