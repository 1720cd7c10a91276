// The page's side of `g1-elements/server`. It sends the query as JSON, and never SQL.
import { columnsIn, type Expression } from "../../data/expression/expression.js";
import { asResultOf } from "../../data/expression/period-column.js";
import type { Column } from "../../data/table/column.js";
import { isNumeric } from "../../data/table/roles.js";
import { Table } from "../../data/table/table.js";
import { HttpError, unreachable } from "../../data/url/fetch.js";
import { COUNT } from "../../query/dataset.js";
import { toCondition } from "../../query/filters/condition.js";
import type { Filter } from "../../query/filters/parse.js";
import type { Answer, Engine, Feature } from "../../query/model/engine.js";
import type { Query } from "../../query/model/query.js";
import { fromWire, isSqlServer, type WireAnswer } from "./wire.js";

export class SqlEngine implements Engine {
  readonly lacks: Feature[] = ["lookups"];
  readonly supports?: readonly string[];
  readonly maxAge: number;
  readonly #sample: Table;
  readonly #collated: readonly string[];
  readonly #mixed: readonly string[];
  /** The last count of rows, which holds for every page and order of them. */
  #counted?: { where: string; count: number; time: number };

  private constructor(
    private readonly src: string,
    private readonly fetchOptions: RequestInit,
    schema: WireAnswer,
  ) {
    this.#sample = fromWire(schema);
    this.#collated = schema.collated ?? [];
    this.#mixed = schema.mixed ?? [];
    this.maxAge = schema.maxAge ?? 0;
    this.supports = schema.supports;
  }

  /** @param response The server's answer to a GET of `src`. */
  static async open(src: string, response: Response, fetchOptions: RequestInit = {}) {
    return new SqlEngine(src, fetchOptions, await readAnswer(src, response));
  }

  schema(): Table {
    return this.#sample;
  }

  /** Text that spells numbers in the first rows may have words in later ones. */
  checkFilter(filter: Filter): void {
    toCondition(filter, this.#sample.column(filter.column).type, () =>
      this.#mixed.includes(filter.column),
    );
  }

  /** The page knows neither a column's collation, nor whether numeric text has words in other rows. */
  readonly canRefilter = (value: Expression, keys: Column): boolean =>
    !(keys.type === "text" && isNumeric(keys)) &&
    !columnsIn(value).some((name) => this.#collated.includes(name));

  async query(query: Query, signal?: AbortSignal): Promise<Answer> {
    const { by, measures = [], columns = [], limit } = query;
    const [answer, rowCount] = await Promise.all([
      this.#post(query, signal),
      by || limit === undefined ? undefined : this.#countRows(query, signal),
    ]);
    const plain = fromWire(answer);
    const shown = new Map<string, Column>();
    const keys = by?.filter(({ buckets }) => !buckets);
    for (const { name, value } of keys ? [...keys, ...measures] : columns) {
      shown.set(name, asResultOf(shownAs(value), plain.column(name)));
    }
    const table = plain.extend(shown);
    const own = () => new Map(this.#sample.names.map((name) => [name, plain.column(name)]));
    const stored = by ? undefined : () => Table.fromColumns(own(), plain.length).rows();
    return { table, count: answer.count ?? rowCount, stored };
  }

  async #countRows({ where }: Query, signal?: AbortSignal): Promise<number> {
    const [key, last] = [JSON.stringify(where), this.#counted];
    if (last?.where === key && Date.now() - last.time < this.maxAge) return last.count;
    const { columns } = await this.#post({ where, by: [], measures: [COUNT] }, signal);
    this.#counted = { where: key, count: columns[0].values[0] as number, time: Date.now() };
    return this.#counted.count;
  }

  async #post(query: Query, signal?: AbortSignal): Promise<WireAnswer> {
    const headers = new Headers(this.fetchOptions.headers);
    headers.set("content-type", "application/json");
    const body = JSON.stringify({ ...query, args: undefined });
    const init = { ...this.fetchOptions, method: "POST", headers, body, signal };
    const response = await fetch(this.src, init).catch((cause) =>
      unreachable(this.src, cause, signal),
    );
    return readAnswer(this.src, response, signal);
  }
}

/** The first or last of some months is itself a month. */
const shownAs = (value: Expression): Expression =>
  value.kind === "aggregate" && value.type === "date" ? value.of! : value;

async function readAnswer(src: string, response: Response, signal?: AbortSignal) {
  if (!isSqlServer(response)) {
    void response.body?.cancel().catch(() => {});
    if (!response.ok) throw new HttpError(src, response);
    throw new Error(
      `\`${src}\` sent something other than an answer. You may need to sign in again.`,
    );
  }
  const answer: WireAnswer & { error?: string } = await response
    .json()
    .catch((cause) => unreachable(src, cause, signal));
  if (response.ok) return answer;
  // A `RangeError` is how an engine says that there are too many groups.
  const error = new (response.status === 422 ? RangeError : Error)(answer.error);
  throw Object.assign(error, { status: response.status });
}
