// Where a row is among those that a table's query keeps.
import { ask, type Dataset } from "../../../core/engine/dataset.js";
import { countRows, type Page, storedRows } from "../../../core/engine/paging.js";
import type { Query } from "../../../core/engine/query.js";
import { emptyIn } from "../../../core/engine/write.js";
import type { Steps } from "../../../core/steps.js";
import { getField, type Row, toText } from "../../../core/table/values.js";

/** How many rows are fetched from each end of a server's table. */
const MAX_SEARCHED = 2000;

/** The row's place from 0. It gives nothing if a server has too many rows to tell. */
export function* locateRow(
  page: Page & { dataset: Dataset; asked: Query; key: readonly string[] },
  row: Row,
): Steps<number | "filtered out" | undefined> {
  const { dataset, asked, key } = page;
  const names = emptyIn(row, key) ? Object.keys(row) : key;
  const isIt = (other: Row) =>
    names.every((name) => toText(getField(other, name)) === toText(getField(row, name)));
  const here = page.stored.includes(row)
    ? page.stored.indexOf(row)
    : page.stored.findLastIndex(isIt);
  if (here >= 0) return page.meta.offset + here;

  const limit = dataset.isRemote ? MAX_SEARCHED : undefined;
  function* rowsFrom(offset: number): Steps<Row[]> {
    return storedRows(yield* ask(dataset, { ...asked, offset, limit }));
  }
  const first = yield* rowsFrom(0);
  const at = first.findLastIndex(isIt);
  if (at >= 0) return at;
  if (first.length !== limit) return "filtered out";
  const offset = Math.max(limit, (page.meta.count ?? (yield* countRows(dataset, asked))) - limit);
  const late = (yield* rowsFrom(offset)).findLastIndex(isIt);
  if (late >= 0) return offset + late;
  return offset === limit ? "filtered out" : undefined;
}
