// Keeps answers. When one filter keeps changing, it groups once by that filter's column too, and
// answers each further step from those groups, which are far fewer than the rows.
import { call, type Expression, keyOf } from "../expression/expression.js";
import { isPromise, type MaybePromise, runSteps, type Steps, wait } from "../steps.js";
import { parseIsoDate } from "../table/iso-date.js";
import type { Table } from "../table/table.js";
import { DAY } from "../table/values.js";
import type { Answer, Engine } from "./engine.js";
import { coarsener } from "./local/coarsen.js";
import { runQuery } from "./local/run.js";
import { Prefetcher } from "./prefetcher.js";
import { type Comparison, isSearch, type Predicate, type Query, queryKey } from "./query.js";
import { ANYTHING, split, type Split } from "./split.js";

/** The budget if the rows are on a server. Otherwise it is the size of the rows. */
const REMOTE_BYTES = 64_000_000;
const REMOTE_GROUPS = 300_000;

/** Split by one more column, an answer with more groups than this is hardly smaller than the rows. */
const MAX_REGROUPED = 20_000;

/** A cell's number and its code. */
const CELL_BYTES = 10;

/** Enough for the views of one dashboard. */
const MAX_SHAPES = 32;
const MAX_MOVING = 3;
const MAX_ANSWERS = 500;

interface Entry {
  /** Nothing if there were too many groups. */
  answer?: Answer;
  bytes: number;
  time: number;
}

export class Cache {
  /** The least recently used is first. */
  readonly #entries = new Map<string, Entry>();
  readonly #prefetcher: Prefetcher;
  /** The queries that are being answered. These promises never fail. */
  readonly #asking = new Map<string, Promise<unknown>>();
  /** The last query of each shape, which is all but its filters. */
  readonly #recent = new Map<string, Query>();
  /** What the filters that changed last were on, the latest first. */
  #moving: Expression[] = [];
  readonly #mostBytes: number;
  readonly #mostGroups: number;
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
    this.#mostBytes = rows ? 4 * rows.length * rows.names.length : REMOTE_BYTES;
    this.#mostGroups = rows ? Math.ceil(rows.length / 4) : REMOTE_GROUPS;
    this.#maxAge = maxAge;
    this.#canRefilter = canRefilter;
    this.#sharesPasses = rows !== undefined;
  }

  /** An estimate of the memory that is held. */
  get bytes(): number {
    return this.#bytes;
  }

  query({ once, ...query }: Query, signal?: AbortSignal): MaybePromise<Answer> {
    if (!query.by || once) return this.next.query(query, signal);
    const answer = runSteps(this.#answer(query, signal), signal);
    if (isPromise(answer)) {
      const key = queryKey(query);
      const forget = () => this.#asking.get(key) === done && this.#asking.delete(key);
      const done: Promise<unknown> = answer.then(forget, forget);
      this.#asking.set(key, done);
    }
    return answer;
  }

  prepare(value: Expression): void {
    const subject = this.#isTimes(value) ? call("day", value) : value;
    this.#noteMoving(subject);
    const recent = [...this.#recent.values()];
    for (const query of recent) {
      const isCovered = this.#sharesPasses && recent.some((other) => coarsener(query, other));
      if (!isCovered) this.#build(this.#cubeFor(query, subject).inner);
    }
  }

  *#answer(query: Query, signal?: AbortSignal): Steps<Answer> {
    const changed = this.#noteQuery(query);
    let answer = this.#get(queryKey(query))?.answer;
    if (answer) return answer;
    answer = this.#sharesPasses ? yield* this.#fromFiner(query) : undefined;
    if (answer) return this.#put(queryKey(query), answer);

    for (const subject of this.#moving) {
      const { inner, outer } = this.#cubeFor(query, subject);
      yield* wait(this.#prefetcher.pending(queryKey(inner)));
      const cube = this.#get(queryKey(inner))?.answer;
      if (!cube) continue;
      const { name } = inner.by!.find(({ value }) => keyOf(value) === keyOf(subject)) ?? {};
      if (name && this.#canRefilter?.(subject, cube.table.column(name)) === false) continue;
      return this.#put(queryKey(query), yield* runQuery(cube.table, outer));
    }
    const shape = shapeOf(query);
    answer = this.#put(queryKey(query), yield* wait(this.#prefetcher.ask(query, shape, signal)));
    const isSmall = answer.table.length <= MAX_REGROUPED;
    if (changed && isSmall) this.#build(this.#cubeFor(query, changed).inner, shape);
    return answer;
  }

  /** Adds up another view's answer, if that view splits the same rows further. */
  *#fromFiner(query: Query): Steps<Answer | undefined> {
    if (![...this.#recent.values()].some(({ by }) => by!.length > query.by!.length)) return;
    // Views that change together have all asked by the next microtask.
    yield Promise.resolve();
    for (const other of [...this.#recent.values()]) {
      const coarsen = coarsener(query, other);
      if (!coarsen) continue;
      yield* wait(this.#asking.get(queryKey(other)));
      const finer = this.#get(queryKey(other))?.answer?.table;
      if (finer && finer.length <= this.#mostGroups) return yield* coarsen(finer);
    }
  }

  /** What its filters differ in from those of the last query like it, if that is one thing. */
  #noteQuery(query: Query): Expression | undefined {
    const shape = shapeOf(query);
    const last = this.#recent.get(shape);
    this.#recent.delete(shape);
    this.#recent.set(shape, query);
    if (this.#recent.size > MAX_SHAPES) this.#recent.delete(this.#recent.keys().next().value!);
    if (!last) return undefined;

    const [before, now] = [last, query].map((one) => {
      const all = [one.where, ...(one.measures ?? []).map(({ where = [] }) => where)];
      return all.flatMap((where) => byBin(this.#byDay(where), this.#moving[0]));
    });
    const isIn = (list: Predicate[], one: Predicate) =>
      list.some((other) => keyOf(other) === keyOf(one));
    const changes = [
      ...before.filter((one) => !isIn(now, one)),
      ...now.filter((one) => !isIn(before, one)),
    ];
    const [first] = changes;
    if (!first || isSearch(first) || !changes.every((one) => isOn(one, first.of))) return undefined;
    this.#noteMoving(first.of);
    return first.of;
  }

  #noteMoving(subject: Expression): void {
    const others = this.#moving.filter((other) => keyOf(other) !== keyOf(subject));
    this.#moving = [subject, ...others].slice(0, MAX_MOVING);
  }

  /** Its `inner` is the same whatever the filters on `subject` are, and if there are none. */
  #cubeFor(query: Query, subject: Expression): Split {
    const coarse = withPredicates(query, (where) => byBin(this.#byDay(where), subject));
    // Last, since the groups so far are then few enough to be split with no hashing.
    const by = [...query.by!, { name: "", value: subject }];
    const { inner, outer } = split(
      { ...coarse, by },
      { ...ANYTHING, predicate: (one) => !isOn(one, subject) },
    );
    // If the view groups by the subject already, its own unfiltered answer may serve.
    const isHeld = this.#get(queryKey(inner))?.answer !== undefined;
    return {
      inner: isHeld ? inner : { ...inner, mostGroups: this.#mostGroups },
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

  #get(key: string): Entry | undefined {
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
    const fits = cells * CELL_BYTES <= this.#mostBytes;
    const bytes = fits ? cells * CELL_BYTES : 0;
    this.#drop(key);
    this.#entries.set(key, { answer: fits ? answer : undefined, bytes, time: Date.now() });
    this.#bytes += bytes;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.#mostBytes && this.#entries.size <= MAX_ANSWERS) break;
      this.#drop(oldest);
    }
    return answer;
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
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
