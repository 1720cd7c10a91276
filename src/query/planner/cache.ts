// Keeps answers. When one filter keeps changing, the cache pre-aggregates: it groups once by that filter's
// column too, and rolls those groups up for each further step, as they are far fewer than the rows.
import { call, type Expression, keyOf } from "../../data/expression/expression.js";
import { isPromise, runSteps, type Steps, wait } from "../../data/steps.js";
import { parseIsoDate } from "../../data/table/periods.js";
import { Table } from "../../data/table/table.js";
import { DAY } from "../../data/table/values.js";
import { execute } from "../execute/execute.js";
import { hasHolistic } from "../model/aggregates.js";
import type { Answer, Connection, Engine } from "../model/engine.js";
import {
  type Comparison,
  type GroupKey,
  isSearch,
  type Measure,
  type Predicate,
  type Query,
} from "../model/query.js";
import { Prefetcher } from "./prefetcher.js";
import { isArranged, queryKey } from "./query-key.js";
import { split, type Split } from "./split.js";

/** The budget if the rows are on a server. Otherwise it is the size of the rows. */
const REMOTE_BYTES = 64_000_000;
const REMOTE_GROUPS = 300_000;

/** Split by one more column, an answer with more groups than this is hardly smaller than the rows. */
const MAX_REGROUPED = 20_000;

/** A cell's number and its code. */
const CELL_BYTES = 10;

/** How many shapes of query to remember, which is enough for the views of one dashboard. */
const MAX_SHAPES = 32;
const MAX_ACTIVE = 3;
const MAX_ANSWERS = 500;

interface CacheEntry {
  /** Undefined if the query had too many groups to keep. */
  answer?: Answer;
  bytes: number;
  time: number;
}

export class Cache implements Connection {
  /** The least recently used is first. */
  readonly #entries = new Map<string, CacheEntry>();
  readonly #prefetcher: Prefetcher;
  /** The queries that are being answered. These promises never fail. */
  readonly #asking = new Map<string, Promise<unknown>>();
  /** The last query of each shape, which is all but its filters. */
  readonly #recent = new Map<string, Query>();
  /** The subjects of the filters that changed last, the latest first. */
  #active: Expression[] = [];
  readonly #maxBytes: number;
  readonly #maxGroups: number;
  readonly #maxAge: number;
  /** A server answers queries side by side, but in the page each pass over the rows holds up the rest. */
  readonly #sharesPasses: boolean;
  readonly #canRefilter: Engine["canRefilter"];
  #bytes = 0;

  constructor(
    private readonly next: Pick<Engine, "query">,
    private readonly schema: Table,
    { rows, maxAge = 0, canRefilter }: Pick<Engine, "rows" | "maxAge" | "canRefilter">,
  ) {
    this.#prefetcher = new Prefetcher(next, !rows, (key, answer) => this.#put(key, answer));
    // No column is read for this: a number takes 8 bytes and a code at least 1.
    this.#maxBytes = rows ? 4 * rows.length * rows.names.length : REMOTE_BYTES;
    this.#maxGroups = rows ? Math.ceil(rows.length / 4) : REMOTE_GROUPS;
    this.#maxAge = maxAge;
    this.#canRefilter = canRefilter;
    this.#sharesPasses = rows !== undefined;
  }

  /** An estimate of the memory that is held. */
  get bytes(): number {
    return this.#bytes;
  }

  *query({ once, ...query }: Query, signal?: AbortSignal): Steps<Answer> {
    if (!query.by || once) return yield* wait(this.next.query(query, signal));
    const answer = runSteps(this.#answer(query, signal), signal);
    if (isPromise(answer)) {
      const key = queryKey(query);
      const forget = () => this.#asking.get(key) === done && this.#asking.delete(key);
      const done: Promise<unknown> = answer.then(forget, forget);
      this.#asking.set(key, done);
    }
    return yield* wait(answer);
  }

  prepare(value: Expression): void {
    const subject = this.#isTimes(value) ? call("day", value) : value;
    this.#noteActive(subject);
    const recent = [...this.#recent.values()];
    for (const query of recent) {
      const isCovered = this.#sharesPasses && recent.some((other) => rollUpFrom(query, other));
      if (!isCovered && this.#isWorthSplitting(query))
        this.#build(this.#preaggregate(query, subject).inner);
    }
  }

  *#answer(query: Query, signal?: AbortSignal): Steps<Answer> {
    const changed = this.#noteQuery(query);
    let answer = this.#get(queryKey(query))?.answer;
    if (answer) return answer;
    answer = this.#sharesPasses ? yield* this.#fromFiner(query) : undefined;
    if (answer) return this.#put(queryKey(query), answer);

    for (const subject of hasHolistic(query.measures) ? [] : this.#active) {
      const { inner, outer } = this.#preaggregate(query, subject);
      yield* wait(this.#prefetcher.pending(queryKey(inner)));
      const groups = this.#get(queryKey(inner))?.answer;
      if (!groups) continue;
      const { name } =
        inner.by!.find((key) => meaningOf(key) === meaningOf({ value: subject })) ?? {};
      if (name && this.#canRefilter?.(subject, groups.table.column(name)) === false) continue;
      return this.#put(queryKey(query), yield* execute(groups.table, outer));
    }
    const shape = shapeOf(query);
    answer = this.#put(queryKey(query), yield* wait(this.#prefetcher.ask(query, shape, signal)));
    if (changed && this.#isWorthSplitting(query, answer))
      this.#build(this.#preaggregate(query, changed).inner, shape);
    return answer;
  }

  /** Whether a query's measures can be rolled up, and its groups are few, as far as is known. */
  #isWorthSplitting(query: Query, answer = this.#get(queryKey(query))?.answer): boolean {
    const groups = answer?.count ?? answer?.table.length ?? 0;
    return groups <= MAX_REGROUPED && !hasHolistic(query.measures);
  }

  /** Rolls up another view's answer, if that view splits the same rows further. */
  *#fromFiner(query: Query): Steps<Answer | undefined> {
    if (![...this.#recent.values()].some(({ by }) => by!.length > query.by!.length)) return;
    // Views that change together have all asked by the next microtask.
    yield Promise.resolve();
    for (const other of [...this.#recent.values()]) {
      const rollUp = rollUpFrom(query, other);
      if (!rollUp) continue;
      yield* wait(this.#asking.get(queryKey(other)));
      const finer = this.#get(queryKey(other))?.answer?.table;
      if (finer && finer.length <= this.#maxGroups) return yield* rollUp(finer);
    }
  }

  /** Notes a query, and gives the subject of the filters that differ from the last of its shape, if there is just one. */
  #noteQuery(query: Query): Expression | undefined {
    const shape = shapeOf(query);
    const last = this.#recent.get(shape);
    this.#recent.delete(shape);
    this.#recent.set(shape, query);
    if (this.#recent.size > MAX_SHAPES) this.#recent.delete(this.#recent.keys().next().value!);
    if (!last) return undefined;

    const [before, now] = [last, query].map((one) => {
      const all = [one.where, ...(one.measures ?? []).map(({ where = [] }) => where)];
      return all.flatMap((where) => byBin(this.#byDay(where), this.#active[0]));
    });
    const isIn = (list: Predicate[], one: Predicate) =>
      list.some((other) => keyOf(other) === keyOf(one));
    const changes = [
      ...before.filter((one) => !isIn(now, one)),
      ...now.filter((one) => !isIn(before, one)),
    ];
    const [first] = changes;
    if (!first || isSearch(first) || !changes.every((one) => isOn(one, first.of))) return undefined;
    this.#noteActive(first.of);
    return first.of;
  }

  #noteActive(subject: Expression): void {
    const others = this.#active.filter((other) => keyOf(other) !== keyOf(subject));
    this.#active = [subject, ...others].slice(0, MAX_ACTIVE);
  }

  /** Splits a query so that `inner` is the same whatever the filters on `subject` are, and if there are none. */
  #preaggregate(query: Query, subject: Expression): Split {
    const coarse = withPredicates(query, (where) => byBin(this.#byDay(where), subject));
    // Last, since the groups so far are then few enough to be split with no hashing.
    const by = [...query.by!, { name: "", value: subject }];
    const { inner, outer } = split({ ...coarse, by }, { predicate: (one) => !isOn(one, subject) });
    // If the view groups by the subject already, its own unfiltered answer may serve.
    const isHeld = this.#get(queryKey(inner))?.answer !== undefined;
    return {
      inner: isHeld ? inner : { ...inner, mostGroups: this.#maxGroups },
      outer: { ...outer, by: outer.by!.slice(0, -1) },
    };
  }

  /** Sets bounds that fall on midnights against the day, of which there are fewer than of times. */
  #byDay(where: readonly Predicate[]): Predicate[] {
    return where.map((one) => {
      if (isSearch(one) || !/^[<>]/.test(one.operator) || !this.#isTimes(one.of)) return one;
      const isAtEnd = one.operator === ">" || one.operator === "<~";
      const isAligned = (value: string) => (parseIsoDate(value) + Number(isAtEnd)) % DAY === 0;
      return one.values.every(isAligned) ? { ...one, of: call("day", one.of) } : one;
    });
  }

  #isTimes(value: Expression): boolean {
    const column = value.kind === "column" && this.schema.column(value.name);
    return !!column && column.type === "date" && !column.hasLocalDays;
  }

  /** Starts on a query that nobody is waiting for. If it fails, each step goes to the engine. */
  #build(query: Query, shape?: string): void {
    if (!this.#get(queryKey(query))) this.#prefetcher.start(query, shape);
  }

  #get(key: string): CacheEntry | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#drop(key);
    if (Date.now() - entry.time > this.#maxAge) return undefined;
    this.#entries.set(key, entry);
    this.#bytes += entry.bytes;
    return entry;
  }

  #put<Result extends Answer | undefined>(key: string, answer: Result): Result {
    const cells = answer ? answer.table.length * answer.table.names.length : 0;
    const fits = cells * CELL_BYTES <= this.#maxBytes;
    const bytes = fits ? cells * CELL_BYTES : 0;
    this.#drop(key);
    this.#entries.set(key, { answer: fits ? answer : undefined, bytes, time: Date.now() });
    this.#bytes += bytes;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.#maxBytes && this.#entries.size <= MAX_ANSWERS) break;
      this.#drop(oldest);
    }
    return answer;
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}

/** Equal for keys or measures that have the same values, whatever their names. */
const meaningOf = ({ value, where = [], buckets }: Omit<Measure & GroupKey, "name">) =>
  keyOf([value, where, buckets]);

/**
 * Gives one query's answer from the table that answers another, as a tree's leaves give a dropdown's
 * counts. Undefined unless `finer` takes the same rows, splits them further, and has every part needed.
 */
function rollUpFrom(query: Query, finer: Query): ((groups: Table) => Steps<Answer>) | undefined {
  const { by = [], measures = [] } = finer;
  const rowsOf = ({ where, args }: Query) => keyOf([where, args]);
  if (by.length <= query.by!.length || isArranged(finer) || rowsOf(finer) !== rowsOf(query)) return;
  const { inner, outer } = split(query);
  const names = new Map([...by, ...measures].map((field) => [meaningOf(field), field.name]));
  const needed = [...inner.by!, ...inner.measures!];
  if (!needed.every((field) => names.has(meaningOf(field)))) return;
  return (groups) => {
    const columns = new Map(
      needed.map((field) => [field.name, groups.column(names.get(meaningOf(field))!)]),
    );
    return execute(Table.fromColumns(columns, groups.length, groups.warnings), outer);
  };
}

const shapeOf = (query: Query): string => keyOf(withPredicates(query, () => []));

const isOn = (predicate: Predicate, subject: Expression): boolean =>
  !isSearch(predicate) && keyOf(predicate.of) === keyOf(subject);

/** If the subject is a histogram's bins, sets bounds that fall on their edges against them. */
function byBin(where: Predicate[], subject?: Expression): Predicate[] {
  const [value, width] = subject?.kind === "call" && subject.name === "bin" ? subject.args : [];
  if (width?.kind !== "literal") return where;
  const isEdge = (text: string) =>
    text.trim() !== "" && Number.isInteger(Number((+text / Number(width.value)).toPrecision(15)));
  const bounds = where.filter((one) => isOn(one, value)) as Comparison[];
  if (!bounds.every(({ operator, values }) => /^(>~|<)$/.test(operator) && values.every(isEdge)))
    return where;
  return where.map((one) => (isOn(one, value) ? { ...one, of: subject! } : one));
}

/** A copy with other predicates, for the query and for each measure that has its own. */
function withPredicates(query: Query, change: (where: readonly Predicate[]) => Predicate[]): Query {
  const measures = query.measures?.map((one) => ({
    ...one,
    where: one.where && change(one.where),
  }));
  return { ...query, where: change(query.where), measures };
}
